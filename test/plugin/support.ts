import { beforeAll, describe, expect, test } from "vitest";
import { project } from "../support/project.js";

export const COMPILERS = { 5: "typescript=typescript5", 6: "typescript=typescript6", 7: "typescript" };

export const tsconfig = (compilerOptions = {}, rest = {}) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      module: "nodenext",
      target: "es2022",
      lib: ["es2022"],
      types: [],
      skipLibCheck: true,
      ...compilerOptions,
    },
    ...rest,
  });

export const MODEL = `
export enum Status { Open, Shipped }
export type Payment = { kind: "card"; last4: string } | { kind: "cash" };
export interface Order { status: Status; payment: Payment }
export interface User { name: string; /** @secret */ token: string }
export const order: Order = { status: Status.Shipped, payment: { kind: "cash" } };
export const user: User = { name: "Ada", token: "t0" };
`;

export const ORDER = "Order { status: Status.Shipped, payment: Payment.cash {} }";

export const REGISTER = ["--import", "typeprint/register"];

/** The output of a process that has to succeed with nothing on stderr. */
export function outputOf({ status, stdout, stderr }) {
  expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const PRELUDE = `
import { createFormatter, dump, format, formatSnapshot, log, prettyFormat, type FormatBuilder } from "typeprint";
import { order, Status, user, type Order, type Payment, type User } from "./model.js";
import { out, show } from "./output.js";
`;

const OUTPUT = `
import { configure, createFormatter, writerSink } from "typeprint";
export const lines: string[] = [];
export const out = (line: unknown) => { lines.push(String(line)); };
export const show = createFormatter({ layout: "line" });
export const logToOutput = () =>
  configure({ filter: "info", pretty: { width: 200 }, sinks: [writerSink((line) => out(line.replace(/^.*?: /, "").trimEnd()))] });
`;

/**
 * Makes a test of each case for each compiler. A case is a module, and the lines it has to give to `out` or log. All
 * run in one process for each compiler, under `typeprint/register`.
 */
export function casesForEachCompiler(cases, files = {}, packages = []) {
  const entries = Object.entries(cases);
  const main = `
    import { lines, logToOutput } from "./output.js";
    const results = [];
    for (let index = 0; index < ${entries.length}; index++) {
      logToOutput();
      await import("./case" + index + ".js").catch((error) => lines.push(error.stack));
      results.push(lines.splice(0));
    }
    console.log(JSON.stringify(results));`;
  const modules = Object.fromEntries(entries.map(([, [code]], index) => [`case${index}.ts`, PRELUDE + code]));
  const all = { "tsconfig.json": tsconfig(), "model.ts": MODEL, "output.ts": OUTPUT, "main.ts": main, ...modules };

  describe.each(Object.entries(COMPILERS))("with TypeScript %s", (_, compiler) => {
    let results = [];
    beforeAll(() => {
      const run = project({ ...all, ...files }, [compiler, ...packages]).node([...REGISTER, "main.ts"]);
      results = JSON.parse(outputOf(run));
    });
    for (const [index, [name, [, ...lines]]] of entries.entries()) {
      test(name, () => expect(results[index]).toEqual(lines));
    }
  });
}
