// Each way to declare a secret against each way out, with the build step on.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project, root } from "../../support/project.js";
import { projectFor, RUNNERS } from "./runners.js";
import { DECLARATIONS, IN_A_PROGRAM, IN_A_TEST, PROGRAM_START } from "./secrets-matrix.js";

const RULES = ["key rule", "text rule"];
const DESCRIPTORS = ["[shape]", "typed()"];
const INTERFACE = ["@secret in an interface"];
const TYPES = [...DESCRIPTORS, ...INTERFACE, "@secret in a class"];

/** The cells that cannot hold: for a way out, the declarations whose secret it shows. Every other cell hides it. */
const CANNOT_HOLD = {
  // The value has left its key or its class behind.
  "a string made first": ["key rule", ...TYPES],
  "a field by itself": ["key rule", ...DESCRIPTORS],
  "a spread copy": DESCRIPTORS,
  // An interface exists only in the compiler, which knows no type here.
  "a value typed unknown": INTERFACE,
  "a caught error": INTERFACE,
  "a span that fails": INTERFACE,
  logCrashes: INTERFACE,
  // Only pino's JSON arrives.
  pinoDestination: TYPES,
  "pino's transport": TYPES,
  // Their text depends on their arguments alone, and they take rules of their own.
  prettyFormat: RULES,
  formatSnapshot: RULES,
  toMatchSnapshot: RULES,
  "a snapshot's property matchers": RULES,
  // These are not ours.
  "Node's console.log": [...RULES, ...TYPES],
  "JSON.stringify": [...RULES, ...TYPES],
};

const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, module: "nodenext", target: "es2022", skipLibCheck: true, types: ["node"] },
});

/** Each cell has a secret of its own, and beside it a note that shows that the value was printed at all. */
const modelOf = ({ model = "", rules = "undefined", value }) => `
import { configure, log, secret, shape, t, typed } from "typeprint";
const pretty = { redact: ${rules} };
${model}
function make(cell: string, note = "seen") {
  const fields = { note: note + "-" + cell + "-", token: "Bearer hush-" + cell + "-" };
  return ${value};
}`;

const cellOf = (declaration, way) => `${Object.keys(DECLARATIONS).indexOf(declaration)}x${way.replace(/\W/g, "")}`;

function bodyOf(declaration, way, statements) {
  const cell = cellOf(declaration, way);
  const code = statements.replaceAll("FIELDS", `value${DECLARATIONS[declaration].inner ?? ""}`);
  return `{ configure({ pretty }); const value = make("${cell}"); const other = make("${cell}", "other"); ${code} }`;
}

function expectCells(declaration, ways, output) {
  const waysWith = (word) => Object.keys(ways).filter((way) => output.includes(`${word}-${cellOf(declaration, way)}-`));
  expect(waysWith("seen"), output).toEqual(Object.keys(ways));
  expect(waysWith("hush")).toEqual(Object.keys(ways).filter((way) => CANNOT_HOLD[way]?.includes(declaration)));
}

test.each(Object.keys(DECLARATIONS))("%s in a program", (declaration) => {
  const blocks = Object.entries(IN_A_PROGRAM).map(([way, code]) => bodyOf(declaration, way, code));
  const app = project(
    { "tsconfig.json": TSCONFIG, "main.ts": [modelOf(DECLARATIONS[declaration]), PROGRAM_START, ...blocks].join("\n") },
    `typescript @types/node @logtape/logtape @opentelemetry/api @opentelemetry/api-logs @opentelemetry/sdk-logs
      @opentelemetry/sdk-trace-node consola debug pino winston`.split(/\s+/),
  );
  app.write("app.log", "");
  const { stdout, stderr } = app.node(["--import", "typeprint/register", "main.ts"]);
  expectCells(declaration, IN_A_PROGRAM, stdout + stderr + app.read("app.log"));
});

describe.each(RUNNERS)("in a test of $name", (runner) => {
  let output: string;

  function run() {
    const files = Object.keys(DECLARATIONS).map((declaration, index) => [
      `${index}.test.ts`,
      [
        `import { expect, test, ${runner.mocks} as mocks } from "${runner.globals}";`,
        'import { logs } from "typeprint/testing";',
        modelOf(DECLARATIONS[declaration]),
        ...Object.entries(IN_A_TEST).map(([way, code]) => `test("${way}", () => ${bodyOf(declaration, way, code)});`),
      ].join("\n"),
    ]);
    const app = projectFor(runner, { [runner.setUpKey]: [`typeprint/${runner.name}`] }, Object.fromEntries(files), {
      isTyped: true,
    });
    const result = app.runTests(["-u"]);
    const snapshots = readdirSync(app.path("__snapshots__")).map((name) => app.read(`__snapshots__/${name}`));
    return [result.output, result.report, ...snapshots].join("\n");
  }

  test.each(Object.keys(DECLARATIONS))("%s", (declaration) => {
    output ??= run();
    expectCells(declaration, IN_A_TEST, output);
  });
});

test("the manual shows the same cells", () => {
  const page = readFileSync(join(root, "docs/secrets.md"), "utf8").replaceAll("`", "");
  const [heading, _rule, ...rows] = /^\| way out[\s\S]*?\n(?!\|)/m
    .exec(page)[0]
    .trim()
    .split("\n")
    .map((row) => row.split("|").map((cell) => cell.trim()));
  const shown = rows.flatMap((row) =>
    row[1].split(", ").map((way) => [way, heading.filter((_, column) => row[column] === "shown")]),
  );
  expect(Object.fromEntries(shown)).toEqual(CANNOT_HOLD);
});
