import { expect, test } from "vitest";
import { project } from "./support/project.js";

test.each([
  ["import", 'await import("typeprint")'],
  ["require", 'createRequire(import.meta.url)("typeprint")'],
])("%s of the root entry has no side effects, and gives the public names alone", (_, load) => {
  const app = project({
    "main.mjs": `
      import { createRequire } from "node:module";
      const state = () => [Reflect.ownKeys(globalThis), process.eventNames(), process.getActiveResourcesInfo()]
        .flat().filter((name) => name !== "CloseReq").map(String).join();
      const before = state();
      const names = Object.keys(${load}).sort();
      console.log(JSON.stringify({ isUnchanged: state() === before, names }));`,
  });
  expect(JSON.parse(app.node("main.mjs").stdout)).toEqual({
    isUnchanged: true,
    names:
      `assertStaticTypes breadcrumbs configure createFormatter dump filtered flush format formatSnapshot inspectable jsonFormat
      libraryLogger lineFormat log logger prettyFormat reset secret shape stderrSink stdoutSink t typed withContext
      writerSink`.split(/\s+/),
  });
});

test("two copies understand each other's hooks and types", () => {
  const app = project({
    "main.mjs": `
      import { createRequire } from "node:module";
      import * as esm from "typeprint";
      const cjs = createRequire(import.meta.url)("typeprint");
      const Status = cjs.t.enum("Status", { Open: 0 });
      class Order { static [cjs.shape] = cjs.t.struct("shop.Order", { status: Status }); status = 0; }
      const card = { [cjs.format]: () => "card " + cjs.prettyFormat({ pin: 1 }) };
      console.log(esm.prettyFormat === cjs.prettyFormat);
      console.log(esm.prettyFormat([new Order(), cjs.typed(0, Status), card], { redact: "pin", layout: "line" }));`,
  });
  expect(app.node("main.mjs").stdout).toBe(
    "false\n[shop.Order { status: Status.Open }, Status.Open, card { pin: <redacted> }]\n",
  );
});
