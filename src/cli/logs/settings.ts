import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { isObject } from "../../lines/data.js";
import { type PrettySettings, prettySettingsOf } from "../../lines/pretty/options.js";
import { STDOUT, wantsColor } from "../../platform/streams.js";
import { readDocument } from "../document.js";
import { reasonOf, report, wrongUsage } from "../failure.js";
import { type Flags, flagText, PRETTY_FLAGS } from "../flags.js";
import { sourceOf } from "../input/source.js";

/** In pino-pretty's order. */
const CONFIG_FILES = ["pino-pretty.config.cjs", "pino-pretty.config.js", ".pino-prettyrc", ".pino-prettyrc.json"];

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\//g;

/** Spaces take their place, so that a fault keeps its line and column. */
const withoutComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (found) => (found[0] === '"' ? found : found.replace(/./g, " ")));

async function load(path: string): Promise<unknown> {
  const source = sourceOf(path);
  if (!/\.[cm]?js$/.test(path)) return readDocument(source, report, withoutComments);
  try {
    return (await import(pathToFileURL(path).href)).default;
  } catch (error) {
    wrongUsage(`${path}: ${reasonOf(error)}`);
  }
}

/**
 * Reads the file of `--config`, or else pino-pretty's in the current folder. An empty path stands for none.
 *
 * @throws Failure naming the file.
 */
export async function readConfig(path = CONFIG_FILES.find((name) => existsSync(name))): Promise<PrettySettings> {
  if (!path) return {};
  const options = await load(path);
  if (!isObject(options)) wrongUsage(`${path} must hold an object of pino-pretty's options`);
  try {
    return prettySettingsOf(options);
  } catch (error) {
    wrongUsage(`${path}: ${reasonOf(error)}`);
  }
}

/**
 * The flags over the configuration file.
 *
 * @throws Failure for a flag with a wrong value.
 */
export function logSettingsOf(flags: Flags, config: PrettySettings = {}): PrettySettings {
  const options: Record<string, unknown> = { colorize: flags.color, singleLine: flags.singleLine };
  for (const name of Object.keys(PRETTY_FLAGS)) options[name] = flags[name as keyof Flags];
  if (/^\d+$/.test(flags.destination ?? "")) options.destination = Number(flags.destination);
  try {
    const settings = { ...config, ...prettySettingsOf(options) };
    const { destination = STDOUT } = settings;
    return { colorize: typeof destination === "number" && wantsColor(destination), ...settings };
  } catch (error) {
    wrongUsage(reasonOf(error).replace(/^option "(\w+)"/, (_, name) => flagText(name)));
  }
}
