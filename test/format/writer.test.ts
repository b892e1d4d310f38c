import { expect, test } from "vitest";
import { format, jsonFormat, prettyFormat } from "../../src/index.js";
import { project } from "../support/project.js";

const hooked = (hook) => ({ [format]: hook });

test("a hook that prints and logs, in other layouts and at any length, leaves the outer text alone", () => {
  const json = jsonFormat();
  const seen = [];
  const noisy = hooked(() => {
    seen.push(prettyFormat(Array(400).fill("x".repeat(400)), { layout: "expanded", indent: "\t" }).length);
    seen.push(json({ time: 0, level: "info", scope: "", args: ["hi", { a: [1] }], fields: {} }));
    return [1, 2];
  });
  expect(
    prettyFormat({ before: ["é", "b"], inner: { noisy, after: true }, wide: "w".repeat(40) }, { maxOutput: 1e6 }),
  ).toBe(`{
  before: ["é", "b"],
  inner: { noisy: [1, 2], after: true },
  wide: "${"w".repeat(40)}",
}`);
  expect(seen).toEqual([400 * 405 + 3, '{"time":"1970-01-01T00:00:00.000Z","level":"info","message":"hi","a":[1]}']);
});

test("a getter that prints inside a hook's own call leaves the path of that call alone", () => {
  const user = {
    get name() {
      return prettyFormat({ other: [1] }) && "Ada";
    },
    pin: 1234,
  };
  const box = hooked(() => `Box ${prettyFormat({ user })}`);
  expect(prettyFormat(box, { getters: "own", redact: "user.pin" })).toBe(
    'Box { user: { name: "Ada", pin: <redacted> } }',
  );
});

test("a rule of redaction that prints an object with the same keys does not change the layout", () => {
  prettyFormat({ id: 1, name: "x".repeat(90) });
  const short = { id: 2, name: "y" };
  expect(prettyFormat(short, { layout: "line", redact: () => !prettyFormat(short) })).toBe('{ id: 2, name: "y" }');
});

test("a cut falls in the same place whether or not the widths of its characters are known yet", () => {
  const value = { "b-c": -0, a: true, time: "栟".repeat(29), id: 300.5 };
  const texts = [1, 2].map(() => prettyFormat(value, { width: 60, maxOutput: 67 }));
  expect(texts).toEqual(Array(2).fill(`{\n  "b-c": -0,\n  a: true,\n  time: "${value.time}",\n  <1 more>,\n}`));
});

test("a tag that was cut from a large text does not keep that text alive", () => {
  const { stdout, stderr } = project({
    "main.js": `
      import { prettyFormat } from "typeprint";
      for (let index = 0; index < 100; index++) {
        const body = \`\${index}-name-of-a-kind\`.padEnd(1e6, "x");
        prettyFormat({ type: body.slice(0, 16), inner: {} });
      }
      gc();
      console.log(process.memoryUsage().heapUsed < 3e7);`,
  }).node(["--expose-gc", "main.js"]);
  expect(stderr + stdout).toBe("true\n");
});

test("what an object wrote before it threw is taken back", () => {
  function* failing() {
    yield { a: "x".repeat(100) };
    throw new Error("down");
  }
  expect(prettyFormat({ list: hooked((f) => f.list(failing())), b: 1 })).toBe('{ list: <threw Error("down")>, b: 1 }');
});

test("a size that is known only at the end does not change where lines break", () => {
  const stack = hooked((f) => f.list("Stack", [10, 20, 30].values()));
  expect(prettyFormat(stack, { width: 13 })).toBe("Stack(3) [\n  10, 20, 30,\n]");
});

test("a huge text leaves no huge buffer behind, and no Buffer is needed", () => {
  const { stdout, stderr } = project({
    "main.js": `
      import { prettyFormat } from "typeprint";
      const all = { maxString: Infinity, maxOutput: Infinity };
      console.log(prettyFormat("x".repeat(2e7), all).length);
      gc();
      await new Promise((resolve) => setTimeout(resolve, 50));
      gc();
      console.log(process.memoryUsage().arrayBuffers < 2e6);
      delete globalThis.Buffer;
      console.log(prettyFormat("é".repeat(1e6), all) === JSON.stringify("é".repeat(1e6)));`,
  }).node(["--expose-gc", "main.js"]);
  expect(stderr + stdout).toBe("20000002\ntrue\ntrue\n");
});
