import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { Workspace } from "./compiler/workspace.js";
import { exportedTypes } from "./describe/exports.js";
import { merged, tabulate } from "./describe/tabulate.js";

const HELP = `Usage: typeprint types <files> [options]

Writes descriptors for the types that each file exports, for builds that take no plugin.
For src/model.ts it writes src/model.typeprint.ts, in which the type Order is OrderType.

Options:
  --check            write nothing, and fail if a module is missing or stale
  --tsconfig <file>  the project; by default the nearest tsconfig.json
  -h, --help         show this text
`;

const HEADING = "// Written by `typeprint types`. Do not edit.";
const EXTENSION = /(?:\.d)?\.([cm]?)tsx?$/;

const lineOf = (entry: object): string => `  ${JSON.stringify(entry)},`;

function moduleFor(workspace: Workspace, file: string): string {
  const { program, types } = exportedTypes(workspace, file);
  if (types.length === 0) throw new Error(`typeprint: ${file} exports no types.`);
  // Each compiler repeats other entries, and all have to write the same module.
  const { table, positions } = merged(
    tabulate(
      program,
      types.map(({ place }) => place),
    ),
  );
  const names = new Set<string>();
  const exports = types.flatMap(({ exportName, name, isGeneric }, index) => {
    // A type that is also the default export is listed twice.
    if (names.has(name)) return [];
    names.add(name);
    const argument = isGeneric ? "" : `<source.${exportName}>`;
    return [`export const ${name}Type = descriptor${argument}(${positions[index] ?? ""});`];
  });
  const specifier = JSON.stringify(`./${basename(file).replace(EXTENSION, ".$1js")}`);
  return [
    HEADING,
    'import { descriptors } from "typeprint/runtime";',
    ...(types.every(({ isGeneric }) => isGeneric) ? [] : [`import type * as source from ${specifier};`]),
    "",
    "// prettier-ignore",
    "// biome-ignore format: generated",
    "const descriptor = descriptors([",
    ...table.map(lineOf),
    "]);",
    "",
    ...exports,
    "",
  ].join("\n");
}

const ENTRY = /^ {2}(\{.*\}),\n/gm;
const POSITION = /(?<=^export const .*\()\d+(?=\);$)/gm;

/** A module without the repeated entries that an earlier release wrote, which make it no more stale. */
function withoutRepeats(module: string): string {
  try {
    const { table, positions } = merged({
      table: Array.from(module.matchAll(ENTRY), ([, entry]) => JSON.parse(entry as string)),
      positions: module.match(POSITION)?.map(Number) ?? [],
    });
    const lines = table.map((entry) => `${lineOf(entry)}\n`);
    return module.replace(ENTRY, () => lines.shift() ?? "").replace(POSITION, () => `${positions.shift()}`);
  } catch {
    // It has been edited.
    return module;
  }
}

function update(workspace: Workspace, file: string, isCheck: boolean): void {
  const wanted = moduleFor(workspace, file);
  const target = file.replace(EXTENSION, ".typeprint.$1ts");
  if (target === file) throw new Error(`typeprint: ${file} is not a TypeScript file.`);
  const present = existsSync(target) ? readFileSync(target, "utf8").replaceAll("\r\n", "\n") : undefined;
  if (present !== undefined && withoutRepeats(present) === wanted) return;
  if (present !== undefined && !present.includes(HEADING)) {
    throw new Error(`typeprint: ${target} was not written by this command, so it is left alone.`);
  }
  if (isCheck) {
    throw new Error(`typeprint: ${target} is ${present ? "stale" : "missing"}. Run: typeprint types ${file}`);
  }
  writeFileSync(target, wanted);
  process.stdout.write(`wrote ${target}\n`);
}

function wrongUsage(problem: string): number {
  process.stderr.write(`typeprint: ${problem}\n\n${HELP}`);
  return 2;
}

const parse = (args: string[]) =>
  parseArgs({
    args,
    allowPositionals: true,
    options: { check: { type: "boolean" }, tsconfig: { type: "string" }, help: { type: "boolean", short: "h" } },
  });

/** Runs `typeprint types`. The exit code is 1 if a module is stale or a file failed, and 2 for wrong usage. */
export async function runTypesCommand(args: string[]): Promise<number> {
  let parsed: ReturnType<typeof parse>;
  try {
    parsed = parse(args);
  } catch (error) {
    return wrongUsage((error as Error).message);
  }
  const { values, positionals } = parsed;
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  // A shell pattern such as src/*.ts also matches the modules of an earlier run.
  const files = positionals.filter((file) => !/\.typeprint\.[cm]?ts$/.test(file));
  if (files.length === 0) return wrongUsage("types needs at least one source file");

  const workspace = new Workspace(process.cwd(), { tsconfig: values.tsconfig });
  const problems = new Set<string>();
  for (const file of files) {
    try {
      update(workspace, file, values.check === true);
    } catch (error) {
      problems.add((error as Error).message);
    }
  }
  workspace.close();
  for (const problem of problems) process.stderr.write(`${problem}\n`);
  return problems.size > 0 ? 1 : 0;
}
