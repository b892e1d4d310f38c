// Installs the locked dependencies of the project unless they are there already. With --real, those of each folder
// of test/real too.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const packagesIn = (file) => (existsSync(file) ? JSON.parse(readFileSync(file)).packages : {});

function install(folder) {
  const installed = packagesIn(join(folder, "node_modules/.package-lock.json"));
  const isComplete = Object.entries(packagesIn(join(folder, "package-lock.json"))).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
  if (!isComplete) execSync("npm ci --include=dev --no-audit --no-fund", { cwd: folder, stdio: ["ignore", 2, 2] });
}

const root = resolve(import.meta.dirname, "..");
const suites = join(root, "test/real");
install(root);
if (process.argv.includes("--real")) for (const suite of readdirSync(suites)) install(join(suites, suite));
