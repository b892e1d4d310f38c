import { existsSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { prettyFormat } from "../../src/index.js";
import { loadType } from "../../src/plugin/load-type.js";
import { runTypesCommand } from "../../src/plugin/types-command.js";
import { project } from "../support/project.js";
import { COMPILERS, MODEL, ORDER, outputOf, tsconfig } from "./support.js";

const TYPES = `${MODEL}
  interface Base { z: Status }
  export interface Box<T> extends Base { item: T; a: Order | User | Status[] }
  export type Draft = Partial<Order>;
  export type Id = string;
  export default class Cart { payment?: Payment }`;

const setUp = (files = {}, packages = ["typescript"]) =>
  project({ "tsconfig.json": tsconfig(), "model.ts": TYPES, ...files }, packages);

async function run(...args) {
  const output = { stdout: "", stderr: "" };
  const spies = ["stdout", "stderr"].map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => {
      output[name] += text;
      return true;
    }),
  );
  const status = await runTypesCommand(args);
  for (const spy of spies) spy.mockRestore();
  return { status, ...output };
}

const command = (app, ...args) => app.node(["node_modules/typeprint/dist/esm/cli/main.js", "types", ...args]);

test("every compiler writes the same module", () => {
  const [first, ...others] = Object.values(COMPILERS).map((compiler) => {
    const app = setUp({}, [compiler]);
    expect(outputOf(command(app, "model.ts"))).toBe("wrote model.typeprint.ts\n");
    return app.read("model.typeprint.ts");
  });
  expect(first.match(/(?<=^export const )\w+/gm).join()).toBe(
    "BoxType,CartType,DraftType,IdType,OrderType,PaymentType,StatusType,UserType",
  );
  expect(others).toEqual([first, first]);
});

test("the module serves plain tsc and Jest", () => {
  const app = setUp(
    {
      "package.json": "{}",
      "tsconfig.json": tsconfig({ outDir: "out", noUnusedLocals: true, declaration: true }),
      "app.ts": `
        import { prettyFormat, typed } from "typeprint";
        import { order, user } from "./model.js";
        import { DraftType, IdType, OrderType, UserType } from "./model.typeprint.js";
        export const text = prettyFormat([typed(order, OrderType), typed(user, UserType), typed({}, DraftType), typed("a", IdType)], { layout: "line" });
        // @ts-expect-error
        typed(user, OrderType);`,
      "app.test.js": `test("a", () => expect(require("./out/app.js").text).toBe(
        '[${ORDER}, User { name: "Ada", token: <redacted> }, Draft {}, "a"]'));`,
    },
    ["typescript", "jest"],
  );
  outputOf(command(app, "model.ts"));
  outputOf(app.node("node_modules/typescript/bin/tsc"));
  const { status, stderr } = app.node(["node_modules/jest/bin/jest.js", "--transform", "{}"]);
  expect(stderr).toContain("1 passed");
  expect(status).toBe(0);
});

test("--check fails while the module is missing or stale, and writes nothing", async () => {
  const app = setUp();
  const [model, target] = [app.path("model.ts"), app.path("model.typeprint.ts")];
  expect(await run(model, "--check")).toMatchObject({ status: 1, stderr: expect.stringContaining("is missing") });
  expect(existsSync(target)).toBe(false);
  await run(model);
  app.write("model.typeprint.ts", app.read("model.typeprint.ts").replaceAll("\n", "\r\n"));
  expect(await run(model, target, "--check")).toEqual({ status: 0, stdout: "", stderr: "" });
  app.write("model.ts", TYPES.replace("Shipped }", "Shipped, Lost }"));
  expect(await run(model, "--check")).toMatchObject({ status: 1, stderr: expect.stringContaining("is stale") });
  expect(app.read("model.typeprint.ts")).not.toContain("Lost");
});

test("it reports each file that fails, and overwrites only its own work", async () => {
  const app = setUp({ "empty.ts": "export const a = 1;", "model.typeprint.ts": "// mine" });
  const { status, stderr } = await run(app.path("gone.ts"), app.path("empty.ts"), app.path("model.ts"));
  expect(status).toBe(1);
  expect(stderr).toMatch(/gone\.ts does not exist.*empty\.ts exports no types.*was not written by this command/s);
  expect(app.read("model.typeprint.ts")).toBe("// mine");
});

test("help and wrong usage", async () => {
  expect(await run("--help")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: typeprint types/) });
  expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining("needs at least one source file") });
  expect(await run("a.ts", "--fast")).toMatchObject({ status: 2, stderr: expect.stringContaining("'--fast'") });
});

test("loadType gives a descriptor, or says which types there are", async () => {
  const model = setUp().path("model.ts");
  const type = await loadType(model, "Order");
  expect(prettyFormat({ status: 1, payment: { kind: "cash" } }, { type })).toBe(ORDER);
  expect(prettyFormat("a", { type: await loadType(model, "Id") })).toBe('"a"');
  await expect(loadType(model, "order")).rejects.toThrow(/exports no type named order\. Its types are Box, default, /);
});

test("a module of the first release passes --check until its source changes", () => {
  const model = `export enum Status { Open, Shipped }
    export type Payment = { kind: "card"; last4: string } | { kind: "cash" };
    export interface Order { id: number; status: Status; payment?: Payment; /** @secret */ token: string; lines: Line[]; at: Date }
    export class Line { sku = "a"; status = Status.Open }`;
  const released = readFileSync(new URL("fixtures/released-types.txt", import.meta.url), "utf8");
  const app = setUp({ "model.ts": model, "model.typeprint.ts": released });
  expect(command(app, "model.ts", "--check")).toMatchObject({ status: 0, stderr: "" });
  app.write("model.ts", model.replace("Shipped", "Sent"));
  expect(command(app, "model.ts", "--check").status).toBe(1);
});
