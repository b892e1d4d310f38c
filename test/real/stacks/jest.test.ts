import { describe, expect, test } from "vitest";
import {
  afterEdit,
  augmentation,
  COMPILER_SPY,
  eventually,
  model,
  older,
  recipe,
  stack,
  startInGroup,
  tsconfig,
} from "./support.js";

const JEST = "node_modules/jest/bin/jest.js";

const BABEL = {
  presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"],
};

const SHOW = `import { prettyFormat } from "typeprint";
import { order } from "./orders";
export function show(isLong: boolean): string {
  return isLong ? prettyFormat(order) : prettyFormat(order.status);
}
export function unused(): string {
  return prettyFormat(order);
}
`;

const TEST = `import { order } from "./orders";
import { show } from "./show";
declare const test: any, expect: any;
test("a", () => {
  expect(order).toMatchSnapshot(); expect(order.status).toMatchInlineSnapshot();
  expect(show(false)).toMatchSnapshot();
});
export {};
`;

const setUp = (transformer, packages, files = {}) =>
  stack(
    {
      "package.json": "{}",
      "tsconfig.json": tsconfig({ module: "node16", isolatedModules: transformer !== "ts-jest" }),
      "jest.config.mjs": recipe("jest").replace('"ts-jest"', JSON.stringify(transformer)),
      "babel.config.json": JSON.stringify(BABEL),
      "model.ts": model(),
      "orders.ts": 'export { order } from "./model";',
      "show.ts": SHOW,
      "a.test.ts": TEST,
      ...files,
    },
    ["typescript", "ts-jest", "@swc/jest", "@babel/preset-env", "@babel/preset-typescript", ...packages],
  );

function snapshots(app, args = [], node = []) {
  const { status, stderr } = app.node([
    ...node,
    JEST,
    "--cacheDirectory=node_modules/.jest",
    "--no-watchman",
    "-u",
    ...args,
  ]);
  expect(status, stderr).toBe(0);
  const entries = app.read("__snapshots__/a.test.ts.snap").matchAll(/= `([^`]*)`/g);
  return Array.from(entries, ([, text]) => text.trim().replace(/\s+/g, " "));
}

const BEFORE = ['Order { note: "a", status: Status.Shipped, token: <redacted>, }', '"Status.Shipped"'];
const AFTER = ["Purchase { note: <redacted>, status: Status.Sent, token: <redacted>, }", '"Status.Sent"'];

describe.each([
  ["30", ["jest", "babel-jest"]],
  ["29", [older("jest"), older("babel-jest")]],
])("Jest %s", (_, packages) => {
  test.each(["ts-jest", "@swc/jest", "babel-jest"])("%s: snapshots, coverage and the cache", (transformer) => {
    const app = setUp(transformer, packages);
    const coverage = ["--coverage", "--coverageReporters=json", "--collectCoverageFrom=show.ts"];
    expect(snapshots(app, coverage)).toEqual(BEFORE);
    expect(app.read("a.test.ts")).toContain(
      "toMatchSnapshot(); expect(order.status).toMatchInlineSnapshot(`Status.Shipped`);",
    );

    const { fnMap, f, statementMap, s, branchMap, b } = JSON.parse(app.read("coverage/coverage-final.json"))[
      app.path("show.ts")
    ];
    expect(Object.entries(fnMap).map(([id, { decl }]) => [decl.start.line, f[id]])).toEqual([
      [3, 1],
      [6, 0],
    ]);
    expect(Object.keys(s).flatMap((id) => (s[id] ? [] : statementMap[id].start.line))).toEqual(
      // SWC's own getter for the export counts too.
      transformer === "@swc/jest" ? [6, 7] : [7],
    );
    expect(Math.max(...Object.values(statementMap).map(({ start }) => start.line))).toBe(7);
    expect(Object.entries(branchMap).map(([id, { locations }]) => [locations[0].start.line, b[id]])).toEqual([
      [4, [0, 1]],
    ]);

    app.write("model.ts", model(true));
    expect(snapshots(app, coverage)).toEqual(AFTER);
  });
});

test("V8's coverage counts no line for what a class carries", () => {
  const app = setUp("ts-jest", ["jest"], {
    "box.ts": 'import { Status } from "./model";\nexport class Box {\n  status = Status.Open;\n}\n',
    "a.test.ts": 'import { Box } from "./box"; declare const test: any; test("a", () => void new Box());',
  });
  const flags = ["--coverage", "--coverageProvider=v8", "--coverageReporters=json-summary"];
  expect(app.node([JEST, "--cacheDirectory=node_modules/.jest", ...flags]).status).toBe(0);
  const { lines, functions } = JSON.parse(app.read("coverage/coverage-summary.json"))[app.path("box.ts")];
  expect([lines.pct, functions.pct]).toEqual([100, 100]);
});

test("with next/jest the recipe gives types, and a pattern that comes too late gets a warning", () => {
  const packages = ["jest", "next", "react", "react-dom"];
  const app = setUp("", packages, { "jest.config.mjs": recipe("next-jest"), "app/page.tsx": "" });
  const run = () => app.node([JEST, "--cacheDirectory=node_modules/.jest"], { env: { NEXT_TELEMETRY_DISABLED: "1" } });
  expect(snapshots(app)).toEqual(BEFORE);
  expect(run().stderr).not.toContain("typeprint:");
  const late = /\{.*\}/s.exec(recipe("jest"))[0];
  app.write("jest.config.mjs", `import nextJest from "next/jest.js"; export default nextJest({ dir: "./" })(${late});`);
  expect(run().stderr.match(/typeprint: Jest gave typeprint\/jest-transformer no file/g)).toHaveLength(1);
});

test("ES modules, with options for the transformer", () => {
  const config = recipe("jest")
    .replace('"ts-jest"', '["ts-jest", { useESM: true }]')
    .replace("transform:", 'extensionsToTreatAsEsm: [".ts"], transform:');
  const app = setUp("ts-jest", ["jest"], {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "bundler", isolatedModules: true }),
    "jest.config.mjs": config,
    "a.test.ts": `${TEST} await 0;`,
  });
  expect(snapshots(app, [], ["--experimental-vm-modules"])).toEqual(BEFORE);
});

test.each(["ts-jest", "@swc/jest", "babel-jest"])("%s: a mock is hoisted, and its factory may print", (transformer) => {
  const app = setUp(transformer, ["jest", "babel-jest"], {
    "globals.d.ts": "declare const jest: any, test: any, expect: any, require: any;",
    "a.test.ts": `import { show } from "./show"; import type { Placed } from "./model";
      jest.mock("./show", () => {
        const { prettyFormat }: typeof import("typeprint") = require("typeprint");
        return { show: () => prettyFormat(1 as Placed["status"]) };
      });
      test("a", () => expect(show(true)).toMatchSnapshot());`,
  });
  expect(snapshots(app)).toEqual([BEFORE[1]]);
});

test("a second run starts no compiler", () => {
  const app = setUp("@swc/jest", ["jest"], {
    "spy.cjs": COMPILER_SPY,
    "a.test.ts": TEST.replace(/ expect\(order\.status.*/, ""),
  });
  for (const loaded of ["true", "false"]) {
    expect([snapshots(app, [], ["-r", "./spy.cjs"]), app.read("loaded")]).toEqual([BEFORE, loaded]);
  }
});

test.each([[[]], [["--runInBand"]]])("--watchAll %s has the new names after an edit", async (args) => {
  const printing =
    'import { show } from "./show"; test("a", () => void process.stdout.write("<" + show(false) + ">"));';
  const app = setUp("@swc/jest", ["jest"], { "a.test.ts": printing });
  const { output } = startInGroup(app, process.execPath, [
    JEST,
    "--watchAll",
    "--cacheDirectory=node_modules/.jest",
    "--no-watchman",
    ...args,
  ]);
  const printed = () => output().match(/<Status\.\w+>/g) ?? [];
  await eventually(printed).toHaveLength(1);
  await afterEdit(app, "model.ts", model(true), () => printed().length).toBeGreaterThan(1);
  expect(printed().slice(0, 2)).toEqual(["<Status.Shipped>", "<Status.Sent>"]);
  await afterEdit(app, "more.d.ts", augmentation("./model", "Purchase", "status"), output).toContain("<<redacted>>");
});

test.each([
  ['"typeprint/jest-transformer"', "name the transformer that compiles"],
  ['["typeprint/jest-transformer", { transformer: "gone" }]', 'cannot find the transformer "gone"'],
])("refuses %s", (entry, message) => {
  const app = setUp("", ["jest"], { "jest.config.mjs": `export default { transform: { "ts$": ${entry} } };` });
  expect(app.node([JEST, "--no-cache"])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
