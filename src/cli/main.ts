#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Failure, report, WRONG_USAGE } from "./failure.js";
import { parseFlags } from "./flags.js";
import { HELP } from "./help.js";
import { ClosedOutput, write } from "./output.js";
import { print } from "./print.js";

const version = (): string =>
  JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8")).version;

async function run(args: string[]): Promise<void> {
  if (args[0] === "types") {
    const { runTypesCommand } = await import("../plugin/types-command.js");
    process.exitCode = await runTypesCommand(args.slice(1));
    return;
  }
  if (args[0] === "tsc") {
    const { runTscCommand } = await import("../plugin/hosts/tsc/command.js");
    process.exitCode = await runTscCommand(args.slice(1));
    return;
  }
  const { flags, files } = parseFlags(args);
  if (flags.help) return write(HELP);
  if (flags.version) return write(`${version()}\n`);
  return print(flags, files);
}

try {
  await run(process.argv.slice(2));
} catch (error) {
  if (error instanceof Failure) {
    report(error.exitCode === WRONG_USAGE ? `${error.message}\nSee typeprint --help.` : error.message);
    process.exitCode = error.exitCode;
  } else if (!(error instanceof ClosedOutput)) throw error;
}
