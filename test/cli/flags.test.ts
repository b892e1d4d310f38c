import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FORMAT_FLAGS, flagText, LOG_FLAGS, parseFlags } from "../../src/cli/flags.js";
import { formatOptionsOf } from "../../src/cli/format-options.js";
import { print } from "../../src/cli/print.js";
import { settingsOf } from "../../src/format/options.js";
import { root } from "../support/project.js";
import { commandProject, success } from "./command.js";

const app = commandProject();

async function run(args) {
  const { flags, files } = parseFlags(args);
  await print(flags, files);
}

test.each([
  [["-cS", "-ipid", "-m=text"], { color: true, singleLine: true, ignore: "pid", messageKey: "text" }],
  [["--colorize", "--single-line", "--minimum-level", "30"], { color: true, singleLine: true, minimumLevel: "30" }],
  [["-c", "--no-colorize", "--singleLine=false"], { color: false, singleLine: false }],
  [["--colorize", "true", "-S", "false"], { color: true, singleLine: false }],
  [["--redact", "a", "--redact=b", "-m", "x", "-m", "y"], { redact: "a,b", messageKey: "y" }],
  [["-lU", "false", "-o", "- {msg}"], { levelFirst: true, useOnlyCustomProps: false, messageFormat: "- {msg}" }],
  [["--no-config", "--no-translateTime"], { config: "", translateTime: "" }],
  [["-t"], { translateTime: "true" }],
  [["-ct", "-i", "pid"], { color: true, translateTime: "true", ignore: "pid" }],
  [["--translateTime", "SYS:standard"], { translateTime: "SYS:standard" }],
])("%j is read", (args, flags) => {
  expect(parseFlags(args)).toEqual({ flags, files: [] });
});

test("-t takes no file for its format, and -- ends the flags", () => {
  const file = join(root, "LICENSE");
  expect(parseFlags(["-t", file, "--", "-c", "-t"])).toEqual({
    flags: { translateTime: "true" },
    files: [file, "-c", "-t"],
  });
});

test("each of the formatter's options that is data has a flag", () => {
  const given = `--notation zig --layout expanded --width 9 --indent 4 -c --tags a,b --alternatives --sort-keys
    --getters all --no-stack --redact pin --max-depth 1 --max-items 2 --max-string 3 --max-bytes 4 --max-output Infinity`;
  const options = formatOptionsOf(parseFlags(given.split(/\s+/)).flags);
  expect(options).toEqual({
    ...{ notation: "zig", layout: "expanded", width: 9, indent: 4, color: true, tags: ["a", "b"], alternatives: true },
    ...{ sortKeys: true, getters: "all", stack: false, redact: ["pin"] },
    ...{ maxDepth: 1, maxItems: 2, maxString: 3, maxBytes: 4, maxOutput: Infinity },
  });
  // The refusal lists the public options.
  let names = [];
  try {
    settingsOf({ unknown: 1 });
  } catch ({ message }) {
    names = message.split("the options are ")[1].split(", ");
  }
  expect(names.filter((name) => !(name in options))).toEqual(["type", "toJSON", "version", "formatters"]);
});

describe("wrong usage", () => {
  test("gets exit code 2 and names every unknown flag", () => {
    expect(app.typeprint(["-z", "--messageFormat", "{msg}", "--colour"])).toEqual({
      status: 2,
      stdout: "",
      stderr: "typeprint: unknown flag -z; unknown flag --colour\nSee typeprint --help.\n",
    });
  });

  test("is none of the flags in pino-pretty's manual", () => {
    const manual = readFileSync(join(root, "node_modules/pino-pretty/Readme.md"), "utf8");
    const flags = [...manual.matchAll(/^- `(--[\w-]+)`(?: \(`(-\w)`\))?/gm)].flatMap((match) => match.slice(1));
    expect(flags.length).toBeGreaterThan(30);
    for (const flag of flags.filter(Boolean)) expect(Object.keys(parseFlags([flag, "x"]).flags), flag).toHaveLength(1);
  });

  test.each([
    [["--width"], "--width needs a value"],
    [["-i", "-c"], "-i needs a value"],
    [["--value=yes"], "--value takes no value"],
    [["--no-width"], "unknown flag --no-width"],
    [["--constructor"], "unknown flag --constructor"],
    [["--max-depth", "-1"], "--max-depth must be a whole number from 0 up, or Infinity"],
    [["--layout", "wide"], '--layout must be "fit" or "expanded" or "line"'],
    [["--redact", "a..b"], '--redact takes a key, path, pattern or function, or a list of those, not "a..b"'],
    [["--redact", "\x9b."], 'not "\\u009b."'],
    [["--level", "debgu"], '--level has the wrong part "debgu": write debug for the level'],
    [["-L", "loud"], "--minimum-level takes a number or a level"],
    [["-x", "audit"], '--custom-levels must be pairs of name:number, not "audit"'],
    [["--value", "--lines"], "--value and --lines exclude each other"],
    [["--type", "a.ts#A"], "--type is for a document"],
    [["a.json", "--level", "warn"], "--level is for log lines"],
  ])("%j is explained", async (args, message) => {
    await expect(run(args)).rejects.toMatchObject({ exitCode: 2, message: expect.stringContaining(message) });
  });
});

test("--help has examples and every flag", () => {
  const { status, stdout } = app.typeprint(["--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Examples\n {2}node app.js \| typeprint\n/m);
  const names = Object.keys({ ...FORMAT_FLAGS, ...LOG_FLAGS });
  const spellings = (name) => [`--${name}`, flagText(name), `--no-${name}`];
  expect(names.filter((name) => !spellings(name).some((flag) => stdout.includes(flag)))).toEqual([]);
});

test("--version is the package's", () => {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  expect(app.typeprint(["--version"])).toEqual(success(`${version}\n`));
});

test("colour follows the flags, then the environment", () => {
  const colored = (args, env) => app.typeprint(["--value", ...args], "1", env).stdout;
  expect(colored([], { FORCE_COLOR: "1" })).toBe("\x1b[33m1\x1b[39m\n");
  expect(colored(["--no-colorize"], { FORCE_COLOR: "1" })).toBe("1\n");
  expect(colored(["-c"], { NO_COLOR: "1" })).toBe("\x1b[33m1\x1b[39m\n");
});
