import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { COMPILERS, MODEL, ORDER, outputOf, REGISTER, tsconfig } from "../../plugin/support.js";
import { project, root } from "../../support/project.js";
import { PROGRAMS } from "./programs.js";

const binary = (path) => join(root, "test/real/runtimes/node_modules", path);

const NODES = [
  process.execPath,
  ...["22.16", "22.22", "22", "24.0", "24"].map((name) => binary(`node${name}/bin/node`)),
];

const setUp = (files, compiler = "typescript") =>
  project({ "tsconfig.json": tsconfig(), ...files }, [compiler, "tsx", "express", "reflect-metadata"], "runtimes");

describe.each(Object.entries(PROGRAMS))("%s", (_, { files, peer = "tsx", output }) => {
  test(`runs on every Node as it does with ${peer}`, () => {
    const app = setUp(files);
    for (const node of NODES) {
      rmSync(app.path("node_modules/.cache"), { recursive: true, force: true });
      expect(outputOf(app.run(node, [...REGISTER, "main.ts"])), node).toBe(output);
    }
    expect(outputOf(app.node([...REGISTER, "main.ts"])), "from the cache").toBe(output);
    if (peer === "tsc") app.node("node_modules/typescript/bin/tsc");
    if (peer === "tsc") expect(app.node("out/main.js").stdout).toBe(output);
    if (peer === "tsx") expect(app.run(NODES.at(-1), ["--import", "tsx", "main.ts"]).stdout).toBe(output);
  });

  if (peer !== "tsc") return;
  test.each([5, 6])("runs with TypeScript %s", (version) => {
    expect(outputOf(setUp(files, COMPILERS[version]).node([...REGISTER, "main.ts"]))).toBe(output);
  });
});

test("decorator metadata follows an edit to the imported type", () => {
  const { files } = PROGRAMS["decorator metadata in CommonJS"];
  const app = setUp(files);
  app.node([...REGISTER, "main.ts"]);
  app.write("model.ts", files["model.ts"].replace("{ Open }", '{ Open = "open" }'));
  expect(outputOf(app.node([...REGISTER, "main.ts"]))).toMatch(/^String String Object String\n/);
});

test("a namespace can be called where TypeScript 5 allows it", () => {
  const files = {
    "package.json": "{}",
    "tsconfig.json": tsconfig({ module: "commonjs" }),
    "main.ts": 'import * as express from "express"; console.log(typeof express().listen);',
  };
  expect(outputOf(setUp(files, COMPILERS[5]).node([...REGISTER, "main.ts"]))).toBe("function\n");
});

test.each(NODES)("an entry needs no extension, and a query runs a module again, on %s", (node) => {
  const files = {
    "package.json": "{}",
    "tick.ts": 'console.log("tick"); export {};',
    "main.ts": 'import("./tick.ts?1").then(() => import("./tick.ts?2"));',
  };
  expect(outputOf(setUp(files).run(node, [...REGISTER, "main"]))).toBe("tick\ntick\n");
});

test.each([NODES[0], NODES.at(-1)])("--watch restarts for a file that only gives types, on %s", async (node) => {
  const model = (name) => `export enum Status { ${name} }`;
  const app = setUp({
    "model.ts": model("Open"),
    "main.ts": `import { prettyFormat } from "typeprint"; import type { Status } from "./model.js";
      console.log(prettyFormat(0 as Status));`,
  });
  const child = app.start(node, ["--watch", ...REGISTER, "main.ts"]);
  onTestFinished(() => child.kill());
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  const wait = { timeout: 60_000, interval: 500 };
  await vi.waitFor(() => expect(output).toMatch(/Status\.Open\n.*Completed/), wait);
  app.write("model.ts", model("Fresh"));
  await vi.waitFor(() => expect(output).toContain("Status.Fresh"), wait);
});

test.each([NODES[0], NODES.at(-1)])("--watch restarts a running program for a new file, on %s", async (node) => {
  const app = setUp({
    "main.ts": `import { prettyFormat } from "typeprint"; import type { User } from "./model.js";
      console.log(prettyFormat({ pin: 1 } as User));
      setInterval(() => {}, 1000);`,
  });
  const child = app.start(node, ["--watch", ...REGISTER, "main.ts"]);
  onTestFinished(() => child.kill());
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  const printed = (text) => vi.waitFor(() => expect(output).toContain(text), { timeout: 60_000, interval: 500 });
  await printed("{ pin: 1 }");
  app.write("model.ts", "export interface User {}");
  await printed("User { pin: 1 }");
  app.write("more.d.ts", 'export {}; declare module "./model.js" { interface User { /** @secret */ pin: 1 } }');
  await printed("User { pin: <redacted> }");
});

const TYPED = {
  "model.ts": MODEL,
  "main.ts": `import { prettyFormat } from "typeprint"; import { order } from "./model.ts";
    console.log(prettyFormat(order));`,
};

test.each([6, 7])("a program with no tsconfig.json has its names, with TypeScript %s", (version) => {
  expect(outputOf(project(TYPED, [COMPILERS[version]]).node([...REGISTER, "main.ts"]))).toBe(`${ORDER}\n`);
});

test.each([
  [6, "./model"],
  [7, "./model"],
  [7, "@/model"],
])("under nodenext, with TypeScript %s, an import of %s has its names", (version, specifier) => {
  const files = {
    ...TYPED,
    "tsconfig.json": tsconfig({ paths: { "@/*": ["./*"] } }),
    "main.ts": TYPED["main.ts"].replace("./model.ts", specifier),
  };
  expect(outputOf(setUp(files, COMPILERS[version]).node([...REGISTER, "main.ts"]))).toBe(`${ORDER}\n`);
});

describe.each([
  ["Bun", binary("bun/bin/bun.exe"), ["--no-install", "--preload", "typeprint/register"]],
  ["Deno", binary("deno/deno"), ["run", "-A", "--no-lock", "--preload", "npm:typeprint/register"]],
])("%s", (_, command, flags) => {
  test.each([6, 7])("prints names with TypeScript %s, also after an edit", (version) => {
    const manifest = JSON.stringify({ dependencies: { typeprint: "*" } });
    const app = setUp({ ...TYPED, "package.json": manifest }, COMPILERS[version]);
    const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
    const run = () => outputOf(app.run(command, [...flags, "main.ts"], { env }));
    expect(run()).toBe(`${ORDER}\n`);
    app.write("model.ts", MODEL.replaceAll("Shipped", "Sent"));
    expect(run()).toBe(`${ORDER.replace("Shipped", "Sent")}\n`);
  });
});

test("Deno follows deno.json, and says what it cannot type", () => {
  const compilerOptions = { experimentalDecorators: true, lib: ["deno.window"] };
  const app = project(
    {
      "package.json": JSON.stringify({ dependencies: { typeprint: "*" } }),
      "deno.jsonc": `// Options\n${JSON.stringify({ compilerOptions, imports: { "~/": "./src/" } })}`,
      "src/model.ts": MODEL,
      "main.ts": `import { prettyFormat } from "typeprint"; import { order } from "~/model.ts";
        class Shop { @((...given: unknown[]) => console.log(given.length)) open() {} }
        console.log(prettyFormat(order));`,
      "other.ts": 'import "npm:typeprint";',
    },
    [COMPILERS[7]],
  );
  const flags = ["run", "-A", "-q", "--no-lock", "--preload", "npm:typeprint/register"];
  const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1", NO_COLOR: "1" };
  const run = (name) => app.run(binary("deno/deno"), [...flags, name], { env });
  expect(outputOf(run("main.ts"))).toBe(`3\n${ORDER}\n`);
  expect(run("other.ts").stderr).toContain('other.ts gets no types from "npm:typeprint"');
});
