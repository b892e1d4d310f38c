// Checks the package as users get it: its manifest, declarations and picture, and an install from the tarball and from git.
// The git install sees only what is committed.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const root = resolve(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "typeprint-"));
const show = (command, args, cwd = root) => execFileSync(command, args, { cwd, stdio: "inherit" });

const ESM_ONLY = ["./vitest", "./register"];
/** These need a host package, or act when they are loaded. */
const NOT_LOADED = [...ESM_ONLY, "./jest", "./otel", "./package.json"];
const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const entries = Object.keys(exports).filter((entry) => !NOT_LOADED.includes(entry));

function checkInstall(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "value.json"), '{ "kind": "a" }');
  show("npm", ["install", "--no-audit", "--no-fund", source], folder);
  const output = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: "utf8" });
  for (const [type, load] of Object.entries({ module: "await import", commonjs: "require" })) {
    const loads = entries.map((entry) => `${load}("typeprint${entry.slice(1)}");`);
    const program = `${loads.join("")} console.log((${load}("typeprint")).prettyFormat(["漢", new Set()], { width: 16 }))`;
    assert.equal(output(process.execPath, `--input-type=${type}`, "-e", program), '[\n  "漢",\n  Set(0) {},\n]\n');
  }
  assert.equal(output(join(folder, "node_modules/.bin/typeprint"), "value.json"), "kind.a {}\n");
  console.log(`The install from ${name} works.`);
}

/** An optional peer of any version lets the package install. Only the build step then refuses an older compiler. */
function checkBesidePeers(tarball, compiler, others = []) {
  const folder = mkdtempSync(join(scratch, "peers-"));
  writeFileSync(join(folder, "package.json"), "{}");
  for (const packages of [[compiler, ...others], [tarball]]) {
    show("npm", ["install", "--no-audit", "--no-fund", "--ignore-scripts", "--omit=optional", ...packages], folder);
  }
  const { status, stderr } = spawnSync(join(folder, "node_modules/.bin/typeprint"), ["tsc"], { cwd: folder });
  assert.equal(status, 1);
  assert.match(`${stderr}`, /TypeScript \S+ is not supported/);
}

try {
  show("npm", ["pack", "--silent", "--pack-destination", scratch]);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  show("npx", ["publint", "run", "--strict", tarball]);
  show("npx", [
    "attw",
    tarball,
    "--profile",
    "node16",
    "--format",
    "table-flipped",
    "--exclude-entrypoints",
    ...ESM_ONLY,
  ]);
  show("npx", ["attw", tarball, "--profile", "esm-only", "--format", "table-flipped", "--entrypoints", ...ESM_ONLY]);
  const picture = execFileSync(process.execPath, ["scripts/picture.mjs"], { cwd: root, encoding: "utf8" });
  assert.equal(readFileSync(join(root, "docs/output.svg"), "utf8"), picture, "docs/output.svg is stale");
  checkInstall("tarball", tarball);
  checkBesidePeers(tarball, "typescript@4.9", ["vitest@3"]);
  checkBesidePeers(tarball, "typescript@7.0");
  checkInstall("git", `git+${pathToFileURL(root)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
