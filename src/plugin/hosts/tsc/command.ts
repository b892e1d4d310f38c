// typeprint tsc. The project's own tsc does the build, so its diagnostics, declarations and exit code are tsc's. The
// scripts that print are then emitted again, with static types.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { stripVTControlCharacters } from "node:util";
import { findCompiler, type Installation } from "../../compiler/load.js";
import { Step } from "../../step.js";
import { classicEmitter } from "./classic.js";
import { keepSecretTags } from "./declarations.js";
import type { Emitter, Project } from "./emitter.js";
import { nativeEmitter } from "./native.js";
import { type Command, commandOf, projectsOf } from "./projects.js";
import { addStaticTypes, isOwnOutput } from "./scripts.js";

interface Session {
  readonly emitter: Emitter;
  readonly command: Command;
  /** Whether tsc writes nothing for a project with errors, whatever the project's options. */
  readonly stopsOnErrors: boolean;
  /** By project. */
  readonly steps: Map<string | undefined, Step>;
}

/** One compilation by tsc. */
interface Round {
  readonly start: number;
  readonly hasErrors: boolean;
  /** tsc says that it has left out some or all of its output. */
  readonly hasSkipped?: boolean;
}

/** A file's time may lag behind the clock by a tick of the kernel. */
const CLOCK_SLACK_MS = 20;

function finishProject({ emitter, command, stopsOnErrors, steps }: Session, given: Project, round: Round): void {
  const { noEmit, noEmitOnError, emitDeclarationOnly, outFile } = given.options;
  if (noEmit || given.fileNames.length === 0) return;
  if (outFile && !emitDeclarationOnly) {
    throw new Error("typeprint: static types cannot be added under outFile. Use outDir, or a bundler.");
  }
  const mayHaveSkipped = round.hasSkipped || (round.hasErrors && (stopsOnErrors || Boolean(noEmitOnError)));
  const mayReplace = (path: string): boolean =>
    !mayHaveSkipped || (statSync(path).mtimeMs > round.start && !isOwnOutput(path));

  const project = { ...given, options: { ...given.options, noEmitOnError: false } };
  const listing = emitter.open(project);
  const sources = listing.sources();
  listing.dispose();
  if (!outFile) keepSecretTags(emitter, project, sources, mayReplace);
  if (emitDeclarationOnly) return;
  const host = { keepsScripts: true, isConfigOptional: true, overrides: command.parsed.options };
  const step = steps.get(project.path) ?? new Step(process.cwd(), { tsconfig: project.path }, host);
  steps.set(project.path, step);
  step.invalidate();
  addStaticTypes(emitter, step, project, sources, mayReplace);
}

/** Says whether it succeeded, and why not if it did not. */
function finishRound(session: Session, round: Round): boolean {
  try {
    for (const project of projectsOf(session.emitter, session.command)) finishProject(session, project, round);
    return true;
  } catch (error) {
    const { message } = error as Error;
    process.stderr.write(`${message}\ntypeprint: what tsc has written prints without static types.\n`);
    return false;
  }
}

/** In any language, the line that ends a round is the one with a count after its time. */
const END_OF_ROUND = /^\W*\d+[:.]\d+[:.]\d+[^\d:'"/]* (\d+) [^'"/]*$/;

/** Holds back the line that ends a round until its scripts have their types: other tools wait for that line. */
function followRounds(session: Session, output: NodeJS.ReadableStream): void {
  let start = Date.now();
  createInterface({ input: output }).on("line", (line) => {
    const errors = END_OF_ROUND.exec(stripVTControlCharacters(line))?.[1];
    if (errors !== undefined) {
      const round = { start, hasErrors: errors !== "0" };
      start = Date.now();
      finishRound(session, round);
    }
    process.stdout.write(`${line}\n`);
  });
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

function startTsc({ require, isNative }: Installation, args: readonly string[], session: Session): ChildProcess {
  const script = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
  const { watch, pretty } = session.command.parsed.options;
  // Through a pipe, tsc cannot see the terminal.
  const colors = watch && pretty === undefined && process.stdout.isTTY && !process.env.NO_COLOR ? ["--pretty"] : [];
  // TypeScript 7's script starts a further process, which a signal reaches only as one of a group.
  const isGroup = isNative && Boolean(watch) && process.platform !== "win32";
  const child = spawn(process.execPath, [script, ...args, ...colors], {
    stdio: ["ignore", watch ? "pipe" : "inherit", "inherit"],
    detached: isGroup,
  });
  if (child.stdout) followRounds(session, child.stdout);
  const end = (signal: NodeJS.Signals): void => void process.kill((child.pid as number) * (isGroup ? -1 : 1), signal);
  for (const signal of SIGNALS) process.once(signal, end);
  child.once("exit", () => {
    for (const signal of SIGNALS) process.off(signal, end);
  });
  return child;
}

async function compile(args: readonly string[]): Promise<number> {
  const installation = findCompiler(process.cwd(), "typescript");
  const { require, version, isNative } = installation;
  const emitter = isNative
    ? nativeEmitter(require("typescript/sync"), require("typescript/fs"))
    : classicEmitter(require("typescript"));
  const command = commandOf(emitter, args);
  const stopsOnErrors =
    command.isBuild && (/^5\.[0-5]\./.test(version) || command.buildFlags.includes("stopbuildonerrors"));
  const session: Session = { emitter, command, stopsOnErrors, steps: new Map() };
  try {
    const start = Date.now() - CLOCK_SLACK_MS;
    const [code, signal] = await once(startTsc(installation, args, session), "close");
    if (signal) return 128 + constants.signals[signal as NodeJS.Signals];
    const round = { start, hasErrors: code !== 0, hasSkipped: code === 1 && !command.isBuild };
    const isFinished = command.parsed.options.watch || finishRound(session, round);
    return code || Number(!isFinished);
  } finally {
    for (const step of session.steps.values()) step.close();
    emitter.close();
  }
}

/** Runs `typeprint tsc`, and gives the exit code: tsc's, or 1 if tsc succeeded and the types could not be added. */
export const runTscCommand = (args: readonly string[]): Promise<number> =>
  compile(args).catch((error: Error) => {
    process.stderr.write(`${error.message}\n`);
    return 1;
  });
