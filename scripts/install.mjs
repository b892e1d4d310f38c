// Installs the locked dependencies of a folder (default: the project) unless they are there already.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const folder = resolve(import.meta.dirname, "..", process.argv[2] ?? ".");
const packagesIn = (file) =>
  existsSync(resolve(folder, file)) ? JSON.parse(readFileSync(resolve(folder, file))).packages : {};

const installed = packagesIn("node_modules/.package-lock.json");
const isComplete = Object.entries(packagesIn("package-lock.json")).every(
  ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
);
if (!isComplete) execSync("npm ci --include=dev", { cwd: folder, stdio: ["ignore", 2, 2] });
