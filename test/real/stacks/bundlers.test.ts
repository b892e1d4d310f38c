import { once } from "node:events";
import { createInterface } from "node:readline";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { MODEL, ORDER, outputOf, tsconfig } from "../../plugin/support.js";
import { project } from "../../support/project.js";
import { BUNDLERS, WEBPACK_LOADER } from "./bundlers.js";

const APP = `\uFEFFimport { log, prettyFormat } from "typeprint";
import { order } from "./model.js";
import type { Label } from "./labels.js";
log.debug("only while debugging",
  order);
log.dev.info("only in development");
const label: Label = JSON.parse("{}");
console.log(prettyFormat(order), prettyFormat(label), new Error("marker").message);
`;

const setUp = (bundler, script) =>
  project(
    {
      "tsconfig.json": tsconfig(),
      "src/app.ts": APP,
      "src/model.ts": MODEL,
      "src/labels.ts": 'export type { Before as Label } from "./names.js";',
      "src/names.ts": "export interface Before { a?: 1 }\nexport interface After { a?: 1 }",
      "bundler.js": BUNDLERS[bundler],
      "build.js": `import { cpSync } from "node:fs"; import { build } from "./bundler.js"; ${script}`,
      ...WEBPACK_LOADER,
    },
    ["typescript", "esbuild", bundler],
  );

describe.each(Object.keys(BUNDLERS))("%s", (bundler) => {
  let app: ReturnType<typeof project>;
  beforeAll(() => {
    app = setUp(
      bundler,
      `await build({}, {});
       cpSync("out", "plain", { recursive: true });
       await build({ strip: "debug" }, { production: true });`,
    );
    outputOf(app.node("build.js"));
  });

  test("prints static types", () => {
    const { stdout, stderr } = app.node("plain/app.mjs", { env: { LOG_LEVEL: "debug" } });
    expect(stdout).toBe(`${ORDER} Before {} marker\n`);
    expect(stderr.replace(/^.*?: /gm, "")).toBe(`only while debugging ${ORDER}\nonly in development\n`);
  });

  test("leaves removed calls and their strings out of the bundle", () => {
    expect(app.read("out/app.mjs")).not.toContain("only ");
    expect(outputOf(app.node("out/app.mjs", { env: { LOG_LEVEL: "debug" } }))).toBe(`${ORDER} Before {} marker\n`);
  });

  test.each(["plain", "out"])("keeps the source map right in %s", (folder) => {
    const before = app.read(`${folder}/app.mjs`).split('"marker"')[0].split("\n");
    const map = new TraceMap(app.read(`${folder}/app.mjs.map`));
    expect(originalPositionFor(map, { line: before.length, column: before.at(-1).length })).toMatchObject({
      source: expect.stringMatching(/src\/app\.ts$/),
      line: 8,
      column: APP.split("\n")[7].indexOf('"marker"'),
    });
  });

  test("rebuilds when a file that holds only types changes", async () => {
    const watched = setUp(bundler, 'await build({}, { onBuilt: () => console.log("built") });');
    const child = watched.start(process.execPath, ["build.js"], { stdio: ["ignore", "pipe", "inherit"] });
    onTestFinished(() => void child.kill());
    const builds = createInterface({ input: child.stdout });
    await once(builds, "line");
    expect(watched.read("out/app.mjs")).toContain('"Before"');
    // No event says that the watcher is ready, so the edit is repeated until it is seen.
    await expect
      .poll(
        () => {
          const output = watched.read("out/app.mjs");
          watched.write("src/labels.ts", `export type { After as Label } from "./names.js"; // ${Date.now()}`);
          return output;
        },
        { interval: 700, timeout: 60_000 },
      )
      .toContain('"After"');
  });
});
