import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { project } from "../support/project.js";

/** Bundles `code` for a browser, runs it where there is no `process`, and gives what it told the console. */
async function consoleCalls(code) {
  const app = project({
    "main.js": `
      import { configure, lineFormat, log, stderrSink, withContext } from "typeprint";
      import { chromeSpans, configureTracing, logSpans, span } from "typeprint/trace";
      configure({ filter: "*", sinks: [stderrSink({ format: lineFormat({ timestamp: false }) })] });
      globalThis.done = (async () => { ${code} })();`,
  });
  const [bundle] = buildSync({ entryPoints: [app.path("main.js")], bundle: true, write: false }).outputFiles;
  const calls = [];
  const methodOf = (name) => [name, (_, text) => calls.push(`${name} ${text}`)];
  const page = { console: Object.fromEntries(["debug", "info", "warn", "error"].map(methodOf)), queueMicrotask };
  runInNewContext(bundle.text, page);
  await page.done;
  return calls;
}

test("records go to the console at the matching level", async () => {
  const code =
    'for (const name of ["trace", "debug", "info", "notice", "warn", "error", "emergency"]) log[name]("%c");';
  expect(await consoleCalls(code)).toEqual([
    "debug [trace]: %c",
    "debug [debug]: %c",
    "info [info]: %c",
    "info [notice]: %c",
    "warn [warning]: %c",
    "error [error]: %c",
    "error [emergency]: %c",
  ]);
});

test("a context lasts until the first await, and does not leak", async () => {
  const calls = await consoleCalls(`
    const work = withContext({ id: 1 }, async () => { log.info("before"); await 0; log.info("after"); });
    log.info("beside");
    await work;`);
  expect(calls).toEqual(["info [info]: before id=1", "info [info]: beside", "info [info]: after"]);
});

test("spans nest while the code is synchronous, and a file is refused", async () => {
  const calls = await consoleCalls(`
    configureTracing({ writer: logSpans(), clock: () => 0 });
    span("open");
    span("child", () => {});
    await 0;
    span("later").close();
    try { chromeSpans("trace.json"); } catch (error) { log.error(error.message); }`);
  expect(calls).toEqual([
    "info [info](span): child { ms: 0, span: 2, parent: 1 }",
    "info [info](span): later { ms: 0, span: 3 }",
    "error [error]: typeprint: this runtime has no files",
  ]);
});
