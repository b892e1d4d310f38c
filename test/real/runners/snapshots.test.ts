import { describe, expect, test } from "vitest";
import { project } from "../../support/project.js";
import { nodeOf, projectFor, RUNNERS } from "./runners.js";

const ORDER = `
class Order {
  static [shape] = t.struct("Order", { status: t.enum("Status", { Open: 0, Shipped: 1 }) });
}
const fields = Object.entries({
  status: Number(process.env.STATUS ?? 1),
  placed: new Date("2031-01-01T02:00:00Z"),
  note: "a\\r\\n\`\${b}\` \\\\ 日本",
  total: 1234567.5,
  Z: new URL("https://shop.test/"),
  ä: new Headers({ etag: "w1" }),
  error: new RangeError("quota"),
  data: Buffer.from("hi"),
});
const order = Object.assign(new Order(), Object.fromEntries(process.env.REVERSED ? fields.reverse() : fields));
let deep = [];
for (let depth = 0; depth < 1100; depth++) deep = [deep];
`;

const ORDER_TEXT = `Order {
  Z: URL("https://shop.test/"),
  data: Buffer(2) [68 69 |hi|],
  error: RangeError("quota"),
  note: "a\\r\\n" +
    "\`\${b}\` \\\\ 日本",
  placed: Date("2031-01-01T02:00:00.000Z"),
  status: Status.Shipped,
  total: 1234567.5,
  ä: Headers(1) {
    "etag" => "w1",
  },
}`;

const inTemplate = (text) => text.replace(/\\|`|\$\{/g, "\\$&");

const ELSEWHERE = {
  TZ: "Asia/Kathmandu",
  LC_ALL: "sv_SE.UTF-8",
  COLUMNS: "20",
  TERM: "xterm-256color",
  FORCE_COLOR: "1",
  NO_COLOR: undefined,
  REVERSED: "1",
  CI: "1",
};

const toCrlf = (app, names) => {
  for (const name of names) app.write(name, app.read(name).replaceAll("\n", "\r\n"));
};

describe.each(RUNNERS)("typeprint/serializer in $name", (runner) => {
  const FILE = "__snapshots__/a.test.js.snap";

  test("writes snapshots that hold anywhere, and fail on a change", () => {
    const source = `${ORDER}
${runner.importing("createElement", "react")}
test("file", () => expect(order).toMatchSnapshot());
test("inline", () => { expect(new Set([order.note])).toMatchInlineSnapshot(); });
test("matchers", () => {
  expect({ at: new Date(), user: { id: Math.random(), kind: "admin" } }).toMatchSnapshot({ at: expect.any(Date), user: { id: expect.any(Number) } });
});
test("left alone", () => {
  const save = mocks.fn();
  save({ a: 1 });
  for (const value of ["a\\nb", createElement("a", { style: { top: 1 } }), save]) expect(value).toMatchSnapshot();
});
test("log lines", () => expect(captureLogs(() => log.info("paid", order.placed)).text()).toMatchSnapshot());
test("too deep", () => { if (process.env.STATUS) expect(deep).toMatchSnapshot(); });
`;
    const app = projectFor(
      runner,
      { snapshotSerializers: ["typeprint/serializer"] },
      { "a.test.js": source },
      { packages: ["react"] },
    );
    expect(app.runTests(["-u"])).toMatchObject({ status: 0 });
    const written = app.read(FILE);
    expect(written).toContain(`\n${inTemplate(ORDER_TEXT)}\n`);
    expect(written).toContain("{\n  at: Any<Date>,\n  user: kind.admin {\n    id: Any<Number>,\n  },\n}");
    expect(written).toContain('\n"a\nb"\n');
    expect(written).toContain('<a\n  style={\n    {\n      "top": 1,\n    }\n  }\n/>');
    expect(written).toContain('[MockFunction] {\n  "calls": [\n    [\n      {\n        "a": 1,');
    expect(written).toContain('"[1970-01-01 00:00:00] [info]: paid Date("2031-01-01T02:00:00.000Z")"');
    expect(app.read("a.test.js")).toMatch(/toMatchInlineSnapshot\(`\n *Set\(1\) {\n *"a\\\\r\\\\n" \+\n/);

    toCrlf(app, ["a.test.js", FILE]);
    expect(app.runTests([], { env: ELSEWHERE, node: nodeOf(24) })).toMatchObject({ status: 0 });

    const changed = app.runTests([], { env: { STATUS: "0" }, node: nodeOf(22) });
    expect(changed.output.match(/^ *[-+] {3}\S.*/gm).map((line) => line.trim())).toEqual([
      "-   status: Status.Shipped,",
      "+   status: Status.Open,",
    ]);
    expect(changed.tests).toMatchObject({
      file: { status: "failed" },
      inline: { status: "passed" },
      "too deep": { status: "failed" },
    });
    expect(changed.tests["too deep"].failure).toContain(
      "the snapshot would be cut by the nesting limit (1000) at $[0]",
    );
  });

  test("a customised serializer holds beside the set-up file", () => {
    const files = {
      "serializer.js": `${runner.importing("createSerializer, stableIds", "typeprint/testing")}
${runner.exporting} createSerializer({ redact: "token", pin: [stableIds(), { root: true }] });`,
      "a.test.js": `
${runner.importing("JSDOM", "jsdom")}
const node = new JSDOM("<p>hi</p>").window.document.querySelector("p");
test("pins", () => expect({ id: crypto.randomUUID(), file: process.cwd() + "/a", token: "s3", node }).toMatchSnapshot());
test("node", () => expect(node).toMatchSnapshot());`,
    };
    const options = { snapshotSerializers: ["./serializer.js"], [runner.setUpKey]: [`typeprint/${runner.name}`] };
    const app = projectFor(runner, options, files, { packages: ["jsdom"] });
    expect(app.runTests(["-u"])).toMatchObject({ status: 0 });
    expect(app.read(FILE)).toContain("`\n<p>\n  hi\n</p>\n`");
    expect(app.read(FILE)).toContain(
      '{\n  file: "<root>/a",\n  id: "<uuid 1>",\n  node: <p>\n    hi\n  </p>,\n  token: <redacted>,\n}',
    );
  });
});

test("formatSnapshot in node:test gives the same text, on Node 22 and 24", () => {
  const app = project({
    "a.test.js": `
import { snapshot, test } from "node:test";
import { formatSnapshot, shape, t } from "typeprint";
import { createSerializer, stableIds } from "typeprint/testing";
snapshot.setDefaultSnapshotSerializers([formatSnapshot]);
${ORDER}
test("file", (context) => context.assert.snapshot(order));
const serializers = [createSerializer({ pin: [stableIds()] }).format];
test("pins", (context) => context.assert.snapshot(new Date(), { serializers }));
`,
  });
  expect(app.run(nodeOf(22), ["--test", "--test-update-snapshots"])).toMatchObject({ status: 0 });
  expect(app.read("a.test.js.snapshot")).toContain(`\n${inTemplate(ORDER_TEXT)}\n`);
  expect(app.read("a.test.js.snapshot")).toContain('\nDate("<time 1>")\n');
  toCrlf(app, ["a.test.js", "a.test.js.snapshot"]);
  expect(app.run(nodeOf(24), ["--test"], { env: ELSEWHERE })).toMatchObject({ status: 0 });
  expect(app.run(nodeOf(24), ["--test"], { env: { STATUS: "0" } })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Status.Open"),
  });
});

test("with the build step, a snapshot has the static types, also beside property matchers", () => {
  const files = {
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", skipLibCheck: true } }),
    "vitest.config.js": `import typeprint from "typeprint/plugin";
export default { plugins: [typeprint.vite()], test: { setupFiles: ["typeprint/vitest"] } };`,
    "a.test.ts": `
import { log } from "typeprint";
import { logs } from "typeprint/testing";
import { expect, test } from "vitest";
enum Status { Open, Shipped }
interface Order { id: number; status: Status }
const order: Order = { id: Math.random(), status: Status.Shipped };
test("member", () => expect(order.status).toMatchSnapshot());
test("number", () => expect(1).toMatchSnapshot());
test("matchers", () => expect(order).toMatchSnapshot({ id: expect.any(Number) }));
test("lines", () => { log.info("now", order.status); expect(logs().text()).toMatchSnapshot(); });`,
  };
  const app = project(files, ["vitest", "typescript"]);
  expect(app.node(["node_modules/vitest/vitest.mjs", "run", "-u"])).toMatchObject({ status: 0 });
  expect(app.read("__snapshots__/a.test.ts.snap").split("\n\n").slice(1)).toEqual([
    'exports[`lines 1`] = `"[1970-01-01 00:00:00] [info]: now Status.Shipped"`;',
    "exports[`matchers 1`] = `\nOrder {\n  id: Any<Number>,\n  status: Status.Shipped,\n}\n`;",
    "exports[`member 1`] = `Status.Shipped`;",
    "exports[`number 1`] = `1`;\n",
  ]);
});
