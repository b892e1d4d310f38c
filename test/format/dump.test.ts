import { closeSync, openSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.js";

const app = project({
  "src/cart.mjs": `import { dump } from "typeprint";
    const cart = { items: ["tea"] };
    console.log(dump(cart) === cart);
    [1].forEach(dump);
    process.kill(process.pid, "SIGKILL");`,
});

test("writes the place and the value before it returns the value", () => {
  expect(app.node("src/cart.mjs")).toMatchObject({
    stdout: "true\n",
    stderr: 'src/cart.mjs:3 { items: ["tea"] }\nsrc/cart.mjs:4 1\n',
  });
});

test("is coloured as stderr is", () => {
  expect(app.node("src/cart.mjs", { env: { FORCE_COLOR: "1" } }).stderr).toContain('\x1b[32m"tea"\x1b[39m');
  expect(app.node("src/cart.mjs", { env: { FORCE_COLOR: "0", CI: "1" } }).stderr).not.toContain("\x1b");
});

test("ignores a write that fails", () => {
  const readOnly = openSync(app.path("package.json"), "r");
  const result = app.node("src/cart.mjs", { stdio: ["ignore", "pipe", readOnly] });
  closeSync(readOnly);
  expect(result).toMatchObject({ stdout: "true\n", signal: "SIGKILL" });
});
