import { expect, test } from "vitest";
import { project } from "../support/project.js";

function run(code, env = {}) {
  const app = project({ "main.js": code });
  const outputOf = (...flags) => {
    const { status, stdout, stderr } = app.node([...flags, "main.js"], { env });
    return { status, stdout: stdout.replace(/[\d.]+ms/g, "T"), stderr };
  };
  return { alone: () => outputOf(), typed: () => outputOf("--import", "typeprint/console") };
}

test("leaves text as the console writes it, on the same streams", () => {
  const { alone, typed } = run(String.raw`
    console.log("\x1b[32mgreen\x1b[39m\nnext\r", "100%", 1, null);
    console.info("%s has %d%% of %s", "Ada", "5", "%d", "more");
    console.log("%% %s");
    console.log();
    console.log("x".repeat(300_000));
    console.group("%s", "outer %%");
    console.warn("two\nlines");
    console.groupCollapsed();
    console.debug("deep");
    console.groupEnd();
    console.groupEnd();
    console.count();
    console.time("load %%");
    console.timeLog("load %%", "half");
    console.timeEnd("load %%");
    console.assert(true, "unseen");
    console.assert(false, "%d left", 3);
    console.assert(false);
    console.table([{ id: 1, name: "a" }], ["name"]);
    (function caller() { Error.stackTraceLimit = 2; console.trace("step %d", 1); })();`);
  const expected = alone();
  expect(expected.stderr).toContain("Trace: step 1\n    at caller");
  expect(typed()).toEqual(expected);
});

test("prints values through the formatter, as configured", () => {
  const { typed } = run(`
    import { configure } from "typeprint";
    configure({ pretty: { redact: "pin", stack: false } });
    const card = { name: "Ada", pin: 1 };
    console.log("card", card, new Set(["a"]));
    console.error("%o failed:", card, new TypeError("bad"));
    console.group(card);
    console.dir({ a: { b: [1, 2] }, card }, { depth: 0 });
    console.groupEnd();
    console.table([card]);
    console.table([{ ...card, hash: 1 }], ["pin"]);
    console.log("%j", { hash: 1, toJSON: () => card });
    console.assert(false, card);`);
  expect(typed()).toEqual({
    status: 0,
    stdout: [
      'card { name: "Ada", pin: <redacted> } Set(1) { "a" }',
      '{ name: "Ada", pin: <redacted> }',
      "  { a: { <1 more> }, card: { <2 more> } }",
      '[{ name: "Ada", pin: <redacted> }]',
      "[{ pin: <redacted> }]",
      '{ name: "Ada", pin: <redacted> }\n',
    ].join("\n"),
    stderr:
      '{ name: "Ada", pin: <redacted> } failed: TypeError("bad")\nAssertion failed: { name: "Ada", pin: <redacted> }\n',
  });
});

test("colours values where the stream takes colour", () => {
  expect(run("console.log([1])", { FORCE_COLOR: "1" }).typed().stdout).toBe("[\x1b[33m1\x1b[39m]\n");
});

test.each([
  ["a hook leaves out", 'new (class { pin = 8841; [format]() { return "card"; } })()', "[card]"],
  ["a getter gives", "{ get card() { return { pin: 8841 }; } }", "[{ card: <getter> }]"],
  ["lies too deep to print", "{ card: { pin: 8841 } }", "[{ card: { <1 more> } }]"],
])("draws no table with a secret that %s", (_, row, expected) => {
  const { typed } = run(`
    import { configure, format } from "typeprint";
    configure({ pretty: { redact: "pin", maxDepth: 2 } });
    console.table([${row}]);
    console.table([Object.defineProperty({}, "pin", { value: 8841 })], ["pin"]);
    console.table(new Map([["pin", 8841]]).entries());
    console.table([{ id: 1 }]);`);
  expect(typed().stdout.split("┌")).toEqual([
    `${expected}\n[{}]\nMapIterator <opaque>\n`,
    expect.stringContaining("id"),
  ]);
});
