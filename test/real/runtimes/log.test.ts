import { join } from "node:path";
import { expect, test } from "vitest";
import { PRELUDE } from "../../log/harness.js";
import { project, root } from "../../support/project.js";

const RUNTIMES = [["node22/bin/node"], ["node24/bin/node"], ["bun/bin/bun.exe"], ["deno/deno", "run", "-A"]];

test.each(RUNTIMES)("files, context, spans and crashes work on %s", (runtime, ...args) => {
  const app = project({
    "main.js": `${PRELUDE}
      import { chromeSpans, configureTracing, span } from "typeprint/trace";
      const [, , name] = process.argv;
      configure({ sinks: [fileSink(name, { ...bare, buffered: true, rotate: { size: 30 } })], pretty: { stack: false } });
      configureTracing({ writer: chromeSpans("trace.json") });
      logCrashes();
      await withContext({ id: 7 }, async () => {
        const outer = span("outer");
        await 0;
        await span("inner", async () => log.info("ready"));
        outer.close();
      });
      if (name === "rejection") Promise.reject(new Error("boom"));
      else setTimeout(() => { throw new Error("boom"); });`,
  });
  for (const name of ["rejection", "exception"]) {
    const command = join(root, "test/real/runtimes/node_modules", runtime);
    const { status, stderr } = app.run(command, [...args, "main.js", name], { env: { DENO_NO_UPDATE_CHECK: "1" } });
    expect([status, stderr]).toEqual([1, expect.stringContaining("boom")]);
    expect(app.read(`${name}.1`)).toBe("[info]: ready id=7\n");
    expect(app.read(name)).toMatch(/^\[critical\]: Un[a-z ]+: Error\("boom"\)\n$/);
    expect(JSON.parse(app.read("trace.json")).slice(1)).toMatchObject([
      { name: "inner", args: { id: 2, parent: 1 } },
      { name: "outer", args: { id: 1 } },
    ]);
  }
});
