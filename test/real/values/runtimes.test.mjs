import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { chromiumPath, launchChromium } from "../../support/chromium.mjs";
import { project, root } from "../../support/project.js";

const PRINT = `
  import { prettyFormat } from "typeprint";
  const print = (values) => values.map((value) => prettyFormat(value, { layout: "line", stack: false }));`;

const app = project(
  {
    "platform.mjs": `${PRINT}
      console.log(JSON.stringify(print([
        Temporal.PlainDate.from("2031-01-01"),
        Temporal.PlainTime.from("02:00"),
        new Intl.Collator("sv", { numeric: true }),
        new CustomEvent("paid", { detail: 7 }),
        new CloseEvent("close", { code: 4000, reason: "bye" }),
        new URLPattern({ pathname: "/books/:id" }),
      ])));`,
    "page.mjs": `${PRINT}
      import dayjs from "dayjs";
      import { DateTime } from "luxon";
      import moment from "moment";
      import { createElement } from "react";
      import { Temporal } from "temporal-polyfill";
      import { z } from "zod";
      const link = Object.assign(document.createElement("a"), { id: "top", style: "width: 1px" });
      globalThis.texts = print([
        Temporal.PlainDate.from("2031-01-01"),
        dayjs(0),
        moment(0),
        DateTime.fromMillis(0),
        z.literal(1, "not 1").safeParse(2).error,
        createElement("br"),
        new CustomEvent("paid", { detail: 7 }),
        new ErrorEvent("error", { message: "down" }),
        new AbortController(),
        link.attributes[0],
        link.style,
      ]);`,
    "snapshots.mjs": `
      import Decimal from "decimal.js";
      import { formatSnapshot } from "typeprint";
      const values = [new Decimal(1.5), new Intl.Locale("sv"), new URLPattern({ pathname: "/books" })];
      globalThis.texts = values.map((value) => formatSnapshot(value, { version: 2, layout: "line" }));`,
  },
  ["dayjs", "decimal.js", "luxon", "moment", "react", "temporal-polyfill", "zod"],
  "values",
);

test.each([
  ["Node 24", "node24/bin/node", ["--harmony-temporal"]],
  ["Deno", "deno/deno", ["run", "--unstable-temporal", "--allow-read", "--allow-env", "--node-modules-dir=manual"]],
])("the native classes of %s", (_, binary, flags) => {
  const command = join(root, "test/real/runtimes/node_modules", binary);
  const { stdout, stderr } = app.run(command, [...flags, "platform.mjs"], { env: { DENO_NO_UPDATE_CHECK: "1" } });
  expect(JSON.parse(stdout || "null"), stderr).toEqual([
    'Temporal.PlainDate("2031-01-01")',
    'Temporal.PlainTime("02:00:00")',
    'Intl.Collator { locale: "sv", numeric: true }',
    'CustomEvent { type: "paid", detail: 7, <more> }',
    'CloseEvent { type: "close", wasClean: false, code: 4000, reason: "bye", <more> }',
    expect.stringMatching(/^URLPattern \{ protocol: "\*", .* pathname: "\/books\/:id", /),
  ]);
});

/** The minified bundle of `entry`, and the texts that it makes in Chromium. */
async function inBrowser(entry) {
  const options = { absWorkingDir: app.folder, entryPoints: [entry], bundle: true, minify: true, write: false };
  const [{ text: script }] = (await build(options)).outputFiles;
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: script });
  return { script, texts: await page.evaluate(() => globalThis.texts) };
}

test.runIf(chromiumPath())("snapshots in Chromium have every kind", async () => {
  expect((await inBrowser("snapshots.mjs")).texts).toEqual([
    'Decimal("1.5")',
    'Intl.Locale("sv")',
    expect.stringMatching(/^URLPattern \{ hash: "\*", .* pathname: "\/books", /),
  ]);
});

test.runIf(chromiumPath())("other text there has the kinds that pages hold, and only those are bundled", async () => {
  const { script, texts } = await inBrowser("page.mjs");
  expect(script).not.toMatch(/_addHeaderLines|isAxiosError|_bsontype|__isLong__|getPersistedSnapshot|__v_isVNode/);
  expect(texts).toEqual([
    'Temporal.PlainDate("2031-01-01")',
    'Dayjs("1970-01-01T00:00:00.000Z")',
    'Moment("1970-01-01T00:00:00.000Z")',
    'DateTime("1970-01-01T00:00:00.000Z")',
    'ZodError("not 1") { issues: [{ code: "invalid_value", values: [1], path: [], message: "not 1" }] }',
    'ReactElement { type: "br", props: {} }',
    'CustomEvent { type: "paid", detail: 7, <more> }',
    'ErrorEvent { type: "error", message: "down", <more> }',
    "AbortController { signal: AbortSignal { aborted: false } }",
    'Attr { id: "top" }',
    'CSSStyleDeclaration("width: 1px;")',
  ]);
});
