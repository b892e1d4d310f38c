import { describe, expect, test } from "vitest";
import { project } from "../../support/project.js";
import { nodeOf, projectFor, RUNNERS } from "./runners.js";

/** The same library as the project's own code, as its build, as a dependency and as a package of its workspace. */
function libraries({ type, importing, exporting }) {
  const module = type === "module" ? "import.meta.url" : "__filename";
  const source = (word) => `${importing("testLog", "typeprint/testing")}
const trace = testLog(${module});
${exporting} () => {
  trace.child("step").with({ n: 1 }).error(() => { globalThis.computed = (globalThis.computed ?? 0) + 1; return "${word}"; });
  return trace.enabled("trace");
};`;
  return {
    "src/own.js": source("from the source"),
    "dist/package.json": JSON.stringify({ type }),
    "dist/built.js": source("from the build"),
    "node_modules/dependency/package.json": JSON.stringify({ type }),
    "node_modules/dependency/index.js": source("hush"),
    "packages/sibling/package.json": JSON.stringify({ name: "sibling", type }),
    "packages/sibling/index.js": source("hush"),
  };
}

function callsOfAll({ type }) {
  const paths = ["./src/own.js", "./dist/built.js", "dependency/index.js", "./packages/sibling/index.js"];
  const loads = paths.map((path) => (type === "module" ? `(await import("${path}")).default` : `require("${path}")`));
  return `const all = [${loads}]; const callAll = () => all.map((call) => call());`;
}

const OWN_LINES =
  /Logs of this test:[\s#|]+\[error\]\(own.js.step\): from the source n=1[\s#|]+\[info\]: between[\s#|]+\[error\]\(own.js.step\): from the source n=1[\s#|]+\[error\]\(built.js.step\): from the build n=1/;
const FAILING = 'all[0](); log.info("between"); callAll(); throw new Error("broken");';

describe.each(RUNNERS)("testLog in $name", (runner) => {
  test("speaks only in a failing test of its own package", () => {
    const source = `${callsOfAll(runner)}
test("passes", () => {
  expect(callAll()).toEqual([true, true, false, false]);
  expect(captureLogs(callAll).records).toEqual([]);
  expect(logs()).not.toHaveLogged();
  expect([logs().text(), globalThis.computed]).toEqual(["", 4]);
});
test("fails", () => { ${FAILING} });`;
    const options = { [runner.setUpKey]: [`typeprint/${runner.name}`] };
    const { tests, output } = projectFor(runner, options, { ...libraries(runner), "a.test.js": source }).runTests();
    expect(tests).toMatchObject({ passes: { status: "passed", failure: "" }, fails: { status: "failed" } });
    expect(output).toMatch(OWN_LINES);
    expect(output.match(/from the build|hush/g)).toEqual(["from the build"]);
  });
});

describe("testLog with no set-up file", () => {
  const [esm] = RUNNERS;
  const start = `import { configure, log } from "typeprint"; import { captureLogs } from "typeprint/testing"; ${callsOfAll(esm)}`;

  test("is silent in production, whatever is configured", () => {
    const main = `${start} configure({ filter: "trace" });
console.log(...callAll(), captureLogs(callAll).records.length, globalThis.computed);`;
    const app = project({ ...libraries(esm), "main.js": main });
    expect(app.node("main.js", { env: { LOG_LEVEL: "trace" } })).toMatchObject({
      stdout: "false false false false 0 undefined\n",
      stderr: "",
    });
  });

  test("speaks in node:test when the callback of captureLogs fails", () => {
    const source = `${start} import { test } from "node:test";
test("passes", () => captureLogs(async () => callAll()));
test("fails", () => captureLogs(async () => { ${FAILING} }));`;
    const { status, stdout } = project({ ...libraries(esm), "a.test.js": source }).run(nodeOf(22), ["--test"]);
    expect([status, stdout.match(/from the build|hush/g)]).toEqual([1, ["from the build"]]);
    expect(stdout).toMatch(OWN_LINES);
  });
});
