import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { configure, lineFormat, reset, writerSink } from "../../src/index.js";
import { logState } from "../../src/log/state.js";

export const TIME = Date.UTC(2031, 0, 1, 2, 0, 0, 45);

/** Lines with no timestamp. */
export const bare = () => ({ format: lineFormat({ timestamp: false }), color: false });

/** A text sink whose lines gather in `sink.lines`, without their last line feed. */
export function memorySink(options = {}) {
  const lines = [];
  const sink = writerSink((line) => lines.push(line.slice(0, -1)), { ...bare(), ...options });
  return Object.assign(sink, { lines });
}

/** Configures logging for one test, with a fixed clock and no environment variable. */
export function logTo(sinks, options = {}) {
  configure({ env: false, clock: () => TIME, sinks, ...options });
  onTestFinished(reset);
}

/** Gives the lines that the rest of the test logs. `format` and `color` go to the sink, the rest to `configure`. */
export function loggedLines({ format = bare().format, color = false, ...options } = {}) {
  const sink = memorySink({ format, color });
  logTo([sink], options);
  return sink.lines;
}

/** Gives the lines that the rest of the test writes to stderr. */
export function stderrLines() {
  const lines = [];
  const { writeSync } = fs;
  const spy = vi.spyOn(fs, "writeSync").mockImplementation((descriptor, text, ...rest) => {
    if (descriptor !== 2) return writeSync(descriptor, text, ...rest);
    lines.push(text.trimEnd());
    return Buffer.byteLength(text);
  });
  logState().warned.clear();
  onTestFinished(() => spy.mockRestore());
  return lines;
}

export function setVariables(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
}

/** A folder that lasts for one test. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "typeprint-log-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const read = (name) => fs.readFileSync(path(name), "utf8");
  return { path, read, contents: () => Object.fromEntries(fs.readdirSync(folder).map((name) => [name, read(name)])) };
}

/** The start of a child's script: everything imported, and `bare` as above. */
export const PRELUDE = `
  import * as fs from "node:fs";
  import {
    breadcrumbs, configure, filtered, flush, jsonFormat, libraryLogger, lineFormat, log, logger, stderrSink, stdoutSink,
    withContext,
  } from "typeprint";
  import { fileSink, logCrashes } from "typeprint/node";
  const bare = { format: lineFormat({ timestamp: false }) };
`;
