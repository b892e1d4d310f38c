import { readFileSync, rmSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { Lookout } from "../../src/plugin/cache/lookout.js";
import { project } from "../support/project.js";

const GLOBAL = "export {}; declare global { interface User { pin: string } }";

const setUp = (options) => {
  const app = project({ "tsconfig.json": '{ "include": ["src"] }', "src/a.ts": "export {};" });
  return { app, lookout: new Lookout(app.folder, options) };
};

test.each([
  ["a new module", "src/b.ts", "export const b = 1;", []],
  ["an empty file", "src/b.ts", "", []],
  ["declarations that a build has written", "lib/a.d.ts", GLOBAL, []],
  ["a new file with globals", "src/types/b.d.ts", GLOBAL, ["src/types/b.d.ts"]],
  ["a module that starts to declare globals", "src/a.ts", GLOBAL, ["src/a.ts"]],
])("after %s the list changes only if all modules may", (_, name, text, listed) => {
  const { app, lookout } = setUp();
  const [list] = lookout.files();
  app.write(name, text);
  expect([lookout.look(), lookout.look()]).toEqual([listed.length > 0, false]);
  expect(readFileSync(list, "utf8").split("\n").slice(1)).toEqual(listed);
});

test("the list is touched when an awaited file comes", () => {
  const { app, lookout } = setUp();
  const [list] = lookout.files([app.path("src/b.ts")]);
  const before = statSync(list).mtimeMs;
  app.write("src/b.ts", "export {};");
  expect([lookout.look(), lookout.look()]).toEqual([true, false]);
  expect(statSync(list).mtimeMs).toBeGreaterThan(before);
});

test("a lasting list comes back under its name, and one that cannot be written is done without", () => {
  const { app, lookout } = setUp({ isLasting: true });
  const files = lookout.files();
  rmSync(app.path("node_modules/.cache"), { recursive: true });
  expect(lookout.files()).toEqual(files);
  expect(statSync(files[0]).isFile()).toBe(true);
  rmSync(app.path("node_modules/.cache"), { recursive: true });
  app.write("node_modules/.cache", "");
  expect(lookout.files()).toEqual([]);
});
