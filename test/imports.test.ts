import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { root } from "./support/project.js";

const BASE = ["platform", "types"];
const LOG = [...BASE, "format", "log"];
const MAY_IMPORT = {
  platform: [],
  types: ["platform"],
  format: BASE,
  log: LOG,
  "index.ts": LOG,
  "node.ts": LOG,
  trace: LOG,
  testing: LOG,
  lines: LOG,
  adapters: [...LOG, "lines", "trace"],
  plugin: BASE,
  cli: [...LOG, "lines", "adapters", "plugin"],
};

const source = join(root, "src");

function allImports() {
  const partOf = (path) => relative(source, path).split(sep)[0];
  const files = readdirSync(source, { recursive: true }).filter((name) => name.endsWith(".ts"));
  return files.flatMap((name) => {
    const path = join(source, name);
    const targets = [...readFileSync(path, "utf8").matchAll(/(?:from |import\(?) ?"(\.[^"]+)"/g)];
    return targets.map(([, target]) => ({ name, target, from: partOf(path), to: partOf(join(dirname(path), target)) }));
  });
}

test("format/ has one door", () => {
  const entering = allImports().filter(({ from, to }) => from !== "format" && to === "format");
  expect(entering.length).toBeGreaterThan(20);
  expect(entering.filter(({ target }) => !target.endsWith("/format/index.js"))).toEqual([]);
});

test("imports point one way", () => {
  const imports = allImports();
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(({ from, to }) => from !== to && !MAY_IMPORT[from].includes(to))).toEqual([]);
});
