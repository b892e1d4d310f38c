import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.mjs";
import { pageWith } from "../support/page.js";
import { project } from "../support/project.js";
import { expected } from "./expected.js";

const app = project({
  "cases.mjs": readFileSync(join(import.meta.dirname, "cases.mjs")),
  "formatter.mjs": 'export { prettyFormat } from "typeprint";',
  "page.mjs": `
    import { configure, lineFormat, log, prettyFormat, stderrSink, withContext } from "typeprint";
    import { span } from "typeprint/trace";
    import { golden } from "./cases.mjs";
    log.info("with no set-up");
    configure({ filter: "trace", sinks: [stderrSink({ format: lineFormat({ timestamp: false }) })] });
    log.debug("100%c");
    withContext({ id: 7 }, () => span("off", () => log.warn("careful")));
    log.critical(new Set([1]));
    // The page gives its result only once the policy has refused to run a string.
    addEventListener("securitypolicyviolation", () => {
      globalThis.result = { golden, dom: prettyFormat([document.querySelector("p"), window]) };
    });
    setTimeout("0");`,
});

async function bundle(entry, options) {
  const settings = { absWorkingDir: app.folder, bundle: true, platform: "browser", format: "esm", write: false };
  const { outputFiles, warnings } = await build({ ...settings, entryPoints: [entry], ...options });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

test("a bundle that imports only prettyFormat has no logger in it", async () => {
  const code = await bundle("formatter.mjs", { minify: true });
  expect(code).toContain("<revoked proxy>");
  expect(["LOG_LEVEL", "emergency", "getBuiltinModule"].filter((word) => code.includes(word))).toEqual([]);
});

// .ci/run installs the browser, so there this test is never skipped.
test.runIf(chromiumPath())("Chromium prints the golden files, and logs to its console", async () => {
  const { page, origin } = await pageWith(await bundle("page.mjs"), '<p id="a">hi</p>');
  const messages = [];
  page.on("console", (message) => messages.push([message.type(), message.text()]));
  page.on("pageerror", (error) => messages.push(["thrown", error.message]));
  await page.goto(origin);
  expect(messages.filter(([, text]) => !text.includes("Content Security Policy"))).toEqual([
    ["info", expect.stringMatching(/^%s \[[\d: -]{19}\] \[info\]: with no set-up$/)],
    ["debug", "%s [debug]: 100%c"],
    ["warning", "%s [warning]: careful id=7"],
    ["error", "%s [critical]: Set(1) { 1 }"],
  ]);
  await expect
    .poll(() => page.evaluate(() => globalThis.result), { timeout: 60_000 })
    .toEqual({ golden: expected, dom: '[HTMLParagraphElement <p id="a"> <1 more>, Window <opaque>]' });
});
