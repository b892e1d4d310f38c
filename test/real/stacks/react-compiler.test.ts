import { expect, test } from "vitest";
import { COMPILERS, outputOf, stack, tsconfig } from "./support.js";

const VIEW = `import { log } from "typeprint";
  interface Query { page: number }
  interface User { name: string }
  interface Click { x: number }
  declare function useState(first: number): [number, (next: number) => void];
  declare function useEffect(effect: () => void, on: unknown[]): void;
  function useTrace(value: unknown) { log.info("trace", value); }
  export function Direct({ user }: { user: User }) {
    const [loads, setLoads] = useState(0);
    const query: Query = { page: 1 };
    console.log(query, loads);
    console.log(user);
    useEffect(() => setLoads(query.page), [query]);
    return <p onClick={(click: Click) => console.log(click, query.page)}>{loads}</p>;
  }
  export const Hooked = ({ page }: Query) => {
    const query: Query = { page };
    useTrace(query);
    [1].forEach(() => console.log(query));
    const [loads] = useState(0);
    return <p data-query={query}>{loads}</p>;
  };`;

test.each([6, 7])("the React Compiler memoizes as much with the step as without, on TypeScript %s", (version) => {
  const app = stack(
    {
      "package.json":
        '{ "type": "module", "devDependencies": { "babel-plugin-react-compiler": "*", "typeprint": "*" } }',
      "tsconfig.json": tsconfig({ jsx: "preserve" }),
      "view.tsx": VIEW,
      "build.js": `import { transformSync } from "@babel/core"; import { build } from "esbuild";
        import typeprint from "typeprint/plugin";
        for (const plugins of [[], [typeprint.esbuild()]]) {
          const { outputFiles } = await build({ entryPoints: ["view.tsx"], jsx: "preserve", write: false, plugins });
          const options = { parserOpts: { plugins: ["jsx"] }, plugins: ["react-compiler"], filename: "view.jsx" };
          const { code } = transformSync(outputFiles[0].text, options);
          console.log(JSON.stringify([code.match(/_c\\(\\d+\\)/g), code.match(/"(User|Click)"/g)]));
        }`,
    },
    [COMPILERS[version], "@babel/core", "babel-plugin-react-compiler", "esbuild"],
  );
  const [[plain], [slots, names]] = outputOf(app.node("build.js")).trim().split("\n").map(JSON.parse);
  expect(plain).toHaveLength(2);
  expect([slots, names]).toEqual([plain, ['"User"', '"Click"']]);
});
