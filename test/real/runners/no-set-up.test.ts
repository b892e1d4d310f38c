import { expect, test } from "vitest";
import { project } from "../../support/project.js";
import { nodeOf } from "./runners.js";

/** Two tests capture while a third, which starts last, only logs. */
const concurrentTests = (declare) => `
import assert from "node:assert";
import { setImmediate as turn } from "node:timers/promises";
import { log } from "typeprint";
import { captureLogs } from "typeprint/testing";
let arrived = 0;
async function talk(word) {
  log.info(word);
  arrived++;
  while (arrived < 3) await turn();
  log.info(word);
  await turn();
}
for (const word of ["a", "b"]) {
  ${declare}(word, async () => {
    using captured = captureLogs();
    await talk(word);
    assert.deepEqual(captured.records.map(({ message }) => message), [word, word]);
  });
}
${declare}("c", () => talk("c"));
`;

test("concurrent tests of node:test keep their records, with the engine's own using", () => {
  const [imports, body] = concurrentTests("it").split("let arrived");
  const source = `${imports} import { describe, it } from "node:test";
describe("all", { concurrency: true }, () => { let arrived${body} });`;
  const { status, stdout } = project({ "a.test.js": source }).run(nodeOf(24), ["--test"]);
  expect([status, stdout.match(/\[info\]: ./g)]).toEqual([0, ["[info]: c", "[info]: c"]]);
});

test("concurrent tests of Vitest keep their records without the set-up file", () => {
  const app = project({ "a.test.ts": `import { test } from "vitest"; ${concurrentTests("test.concurrent")}` }, [
    "vitest",
  ]);
  const { status, stdout, stderr } = app.node(["node_modules/vitest/vitest.mjs", "run"]);
  expect({ status, printed: stderr.match(/\[info\]: ./g), stdout }).toMatchObject({
    status: 0,
    printed: ["[info]: c", "[info]: c"],
  });
});

test("with no runner, a capture sees both builds and leaves the logger as it was", () => {
  const app = project({
    "main.js": `
import { createRequire } from "node:module";
import { configure, libraryLogger, lineFormat, log, stdoutSink } from "typeprint";
import { allowLogs, captureLogs, logs } from "typeprint/testing";
const common = createRequire(import.meta.url)("typeprint");
console.log(captureLogs(() => { configure({ filter: "trace" }); common.libraryLogger("lib").trace("in"); }).text());
libraryLogger("lib").error("silent again");
console.log(log.enabled("debug"));
configure({ sinks: [stdoutSink({ format: lineFormat({ timestamp: false }) })] });
try { captureLogs(() => { log.info("in"); throw 1; }); } catch {}
log.info("out");
for (const misuse of [logs, allowLogs]) try { misuse(); } catch ({ message }) { console.log(message.slice(0, 33)); }
`,
  });
  expect(app.node("main.js")).toMatchObject({
    stderr: "",
    stdout: `[1970-01-01 00:00:00] [trace](lib): in
false
[info]: out
typeprint: logs() works inside ca
typeprint: allowLogs() works in a
`,
  });
});

test("the matchers are typed in both runners", () => {
  const use = `
import { captureLogs, logs, type LogCapture } from "typeprint/testing";
expect(logs()).toHaveLogged({ level: "warn", message: expect.stringContaining("a"), fields: { n: 1 }, count: 2 });
expect(logs()).not.toHaveLogged(/a/);
// @ts-expect-error
expect(logs()).toHaveLogged({ level: "loud" });
// @ts-expect-error
expect(logs()).toHaveLogged({ mesage: "a" });
export const later: Promise<LogCapture> = captureLogs(async () => {});
export const now: LogCapture = captureLogs(() => {});
`;
  const files = {
    "vitest.mts": `import { expect } from "vitest"; ${use}`,
    "jest.cts": `import "typeprint/jest"; import { expect } from "@jest/globals"; ${use}`,
  };
  const app = project(files, ["vitest", "@jest/globals", "expect", "typescript", "@types/node"]);
  for (const [file, types] of [
    ["vitest.mts", "node,typeprint/vitest"],
    ["jest.cts", "node"],
  ]) {
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--types", types, file];
    expect(app.node(["node_modules/typescript/bin/tsc", ...flags])).toMatchObject({ status: 0, stdout: "" });
  }
});
