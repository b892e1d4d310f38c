import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expected } from "../../golden/expected.js";
import { project, root } from "../../support/project.js";

const binary = (path) => join(root, "test/real/runtimes/node_modules", path);

const app = project({
  "cases.mjs": readFileSync(join(root, "test/golden/cases.mjs")),
  "print.mjs": 'import { golden } from "./cases.mjs"; console.log(JSON.stringify(golden));',
  "log.mjs": `
    import { configure, dump, log, logger, prettyFormat, withContext } from "typeprint";
    configure({ clock: () => Date.UTC(2031, 0, 1, 2) });
    await withContext({ requestId: "r-7" }, async () => {
      await null;
      logger("db").warn("slow query", { ms: 912 });
    });
    dump([1]);
    let deep = [];
    for (let level = 0; level < 2000; level++) deep = new Map([[1, deep]]);
    log.info(prettyFormat(deep, { maxDepth: Infinity, layout: "line" }).split("Map").length);
    log.info(/^Error\\("x"\\) \\{\\n  at .*log\\.mjs:\\d+/.test(prettyFormat(new Error("x"))));`,
});

describe.each([
  [`Node ${process.versions.node}`, process.execPath, []],
  ["Node 22", binary("node22/bin/node"), []],
  ["Node 24", binary("node24/bin/node"), []],
  ["Bun", binary("bun/bin/bun.exe"), ["--no-install"]],
  ["Deno", binary("deno/deno"), ["run", "--allow-read", "--allow-env", "--node-modules-dir=manual", "--no-lock"]],
])("%s", (_, command, flags) => {
  const run = (file) => app.run(command, [...flags, file], { env: { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" } });

  test("prints the golden files", () => {
    const { stdout, stderr } = run("print.mjs");
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(expected);
  });

  test("logs and dumps", () => {
    expect(run("log.mjs").stderr.split("\n")).toEqual([
      '[2031-01-01 02:00:00] [warning](db): slow query { ms: 912 } requestId="r-7"',
      "log.mjs:8 [1]",
      "[2031-01-01 02:00:00] [info]: 1002",
      "[2031-01-01 02:00:00] [info]: true",
      "",
    ]);
  });
});
