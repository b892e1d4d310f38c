// Builds and packs the package once for a test run, away from the checkout.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export default function pack({ provide }) {
  const root = resolve(import.meta.dirname, "../..");
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "typeprint-")));
  const staging = join(scratch, "staging");
  mkdirSync(staging);
  execFileSync(process.execPath, [join(root, "scripts/build.mjs"), join(staging, "dist")], { stdio: "inherit" });
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  writeFileSync(join(staging, "package.json"), JSON.stringify(manifest));
  cpSync(join(root, "LICENSE"), join(staging, "LICENSE"));
  const tarball = execFileSync("npm", ["pack", "--silent", "--pack-destination", scratch], { cwd: staging });
  execFileSync("tar", ["-xzf", `${tarball}`.trim()], { cwd: scratch });
  provide("scratch", scratch);
  return () => rm(scratch, { recursive: true, force: true });
}
