// npm run bench -- [--only=format,…] [file.json …]
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";

const SECTIONS = ["format", "scale", "bundle", "log", "startup", "log-memory", "command", "plugin", "announce"];

const args = process.argv.slice(2);
const only =
  args
    .find((arg) => arg.startsWith("--only="))
    ?.slice("--only=".length)
    .split(",") ?? SECTIONS;
const files = args.filter((arg) => !arg.startsWith("--only="));

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const section of only) {
  // A process each, so that one section's heap and compiled code do not shape the next.
  execFileSync(process.execPath, [join(import.meta.dirname, `${section}.mjs`), ...files], { stdio: "inherit" });
}
