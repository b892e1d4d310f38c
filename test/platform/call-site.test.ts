import { expect, test } from "vitest";
import { PRELUDE } from "../log/harness.js";
import { project } from "../support/project.js";

test("a record can carry the file and line of its call", () => {
  const { stdout } = project({
    "my (app)/work.js": [
      'import { log } from "typeprint";',
      'log.info("top");',
      "new (class { run() { log.with({ a: 1 }).warn`method`; } })().run();",
      "try { log.assert(false); } catch {}",
    ].join("\n"),
    "old.cjs": '\n\nrequire("typeprint").log.info("required");',
    "main.js": `${PRELUDE}
      configure({ callSite: true, sinks: [stdoutSink(bare)] });
      await import("./my (app)/work.js");
      await new Promise((done) => setImmediate(log.info, "detached") && setImmediate(done));
      configure({ callSite: true, clock: () => 0, sinks: [stdoutSink({ format: jsonFormat() })] });
      await import("./old.cjs");`,
  }).node("main.js");
  expect(stdout.split("\n")).toEqual([
    "[info]: top <my (app)/work.js:2>",
    "[warning]: method a=1 <my (app)/work.js:3>",
    "[error]: Assertion failed <my (app)/work.js:4>",
    "[info]: detached",
    '{"time":"1970-01-01T00:00:00.000Z","level":"info","message":"required","site":"old.cjs:3"}',
    "",
  ]);
});
