// DevTools puts beside a console message the first frame of its stack that is not in node_modules. So the caller's line
// shows as long as the record is written during the call, and from files that a source map places there.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { chromiumPath } from "../../support/chromium.mjs";
import { pageWith } from "../../support/page.js";
import { project } from "../../support/project.js";

const app = project({
  "page.js": `import { configure, log } from "typeprint";
    log.info("with no set-up");
    configure({ callSite: true });
    log.warn("with a link");`,
});

test.runIf(chromiumPath())("in Chromium's console a record points at the caller's line", async () => {
  const settings = { absWorkingDir: app.folder, bundle: true, format: "esm", sourcemap: true, outdir: "out" };
  await build({ ...settings, entryPoints: ["page.js"] });
  const { page, origin } = await pageWith(app.read("out/page.js"));
  const tools = await page.context().newCDPSession(page);
  const messages = [];
  tools.on("Runtime.consoleAPICalled", (message) => messages.push(message));
  await tools.send("Runtime.enable");
  await page.goto(origin);
  await expect.poll(() => messages.length, { timeout: 60_000 }).toBe(2);

  const map = new TraceMap(app.read("out/page.js.map"));
  const placeOf = ({ stackTrace }) =>
    stackTrace.callFrames
      .map(({ lineNumber, columnNumber }) => originalPositionFor(map, { line: lineNumber + 1, column: columnNumber }))
      .find(({ source }) => !source.includes("/node_modules/"));
  expect(messages.map(placeOf)).toMatchObject([2, 4].map((line) => ({ source: "../page.js", line })));
  const line =
    app
      .read("out/page.js")
      .split("\n")
      .findIndex((text) => text.includes('"with a link"')) + 1;
  expect(messages[1].args[1].value.split("]: ")[1]).toBe(`with a link ${origin}/page.js:${line}`);
});
