import { expect, test } from "vitest";
import { project } from "../../support/project.js";

function errorsOf(compiler, source, options, packages = []) {
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", target: "es2022", types: [], ...options };
  const app = project(
    { "main.ts": source, "tsconfig.json": JSON.stringify({ compilerOptions, files: ["main.ts"] }) },
    [`typescript=${compiler}`, ...packages],
    "runners",
  );
  const { stdout } = app.node("node_modules/typescript/bin/tsc");
  // The runners' own declarations ask for packages that are not linked here.
  return stdout.split("\n").filter((line) => /^(error|main\.ts|node_modules\/typeprint)|'Matchers'/.test(line));
}

test("the declarations compile under TypeScript 5.0, which has no Disposable", () => {
  const source = `import { secret } from "typeprint";
    import "typeprint/adapters";
    import "typeprint/console";
    import "typeprint/jest-transformer";
    import "typeprint/loader";
    import "typeprint/next";
    import "typeprint/node";
    import "typeprint/pino-transport";
    import "typeprint/plugin";
    import "typeprint/runtime";
    import "typeprint/trace";
    import serializer from "typeprint/serializer";
    import { captureLogs } from "typeprint/testing";
    export const text: string = captureLogs().text() + serializer.format(1) + secret("a").reveal();`;
  // The build step and the transport run only in Node, so they may ask for its types.
  const wantsNode = /\/(plugin\/|pino\/transport).*Cannot find module 'node:/;
  expect(errorsOf("typescript50", source, {}).filter((line) => !wantsNode.test(line))).toEqual([]);
});

test("a capture is Disposable where the project has that", () => {
  const source = `import { captureLogs } from "typeprint/testing";
    using captured = captureLogs();
    export const same: Disposable = captured;`;
  expect(errorsOf("typescript6", source, { lib: ["es2022", "dom", "esnext.disposable"] })).toEqual([]);
});

test.each([
  ["Vitest 3", "vitest=vitest3"],
  ["Vitest 4", "vitest"],
  ["Vitest 5", "vitest=vitest5"],
])("toHaveLogged has its type in %s", (_, link) => {
  const source = `import "typeprint/vitest";
    import { logs } from "typeprint/testing";
    import { expect } from "vitest";
    expect(logs()).not.toHaveLogged({ level: "error" });
    await expect(Promise.resolve(logs())).resolves.toHaveLogged();
    // @ts-expect-error
    expect(logs()).toHaveLogged({ level: "eror" });`;
  expect(errorsOf("typescript", source, {}, [link])).toEqual([]);
});
