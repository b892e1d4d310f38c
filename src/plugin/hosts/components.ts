// The scripts of .vue and .svelte files. The compiler reads a component as a module whose markup is white space.
import type { Step, StepResult } from "../step.js";

const SCRIPT_OR_OTHER =
  /<!--[\s\S]*?-->|<svelte:head>[\s\S]*?<\/svelte:head>|(<script(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?>)([\s\S]*?)<\/script\s*>/g;

/** A vertical tab stands for each character of markup, so that the markup's places can be found again. */
const BLANK = "\v";
const BLANKS = /\v(?:\s*\v)?/;

interface Script {
  readonly tag: string;
  readonly start: number;
  readonly end: number;
}

function scriptsOf(text: string): Script[] {
  return [...text.matchAll(SCRIPT_OR_OTHER)].flatMap(({ 1: tag, 2: body = "", index }) => {
    if (!tag || !body.trim() || /\s(src|type)\s*=/.test(tag)) return [];
    return { tag, start: index + tag.length, end: index + tag.length + body.length };
  });
}

/** Whether the component's other script sees what this one declares. */
const isOuter = (path: string, { tag }: Script): boolean =>
  path.endsWith(".vue") ? !/\ssetup\b/.test(tag) : /\smodule\b|\scontext\s*=/.test(tag);

export function runOnComponent(step: Step, path: string, text: string, isProduction?: boolean): StepResult | undefined {
  const scripts = scriptsOf(text);
  if (scripts.length === 0) return undefined;
  const markup = [0, ...scripts.map(({ end }) => end)].map((start, index) => text.slice(start, scripts[index]?.start));
  const join = (gaps: readonly string[], bodies: readonly string[]): string =>
    gaps.map((gap, index) => gap + (bodies[index] ?? "")).join("");

  const bodies = scripts.map(({ start, end }) => text.slice(start, end).replaceAll(BLANK, " "));
  const gaps = markup.map((gap) => gap.replace(/[^\r\n]/g, BLANK));
  const language = /\slang\s*=\s*["']?([jt]sx?)\b/.exec(scripts.map(({ tag }) => tag).join())?.[1] ?? "js";
  const result = step.runEmbedded(`${path}.${language}`, join(gaps, bodies), isProduction);
  if (!result.output) return result;

  // What the step adds after the last line goes to the start of a script, where it moves no line.
  const [, ...edited] = result.output.code.split(BLANKS);
  const added = (edited.pop() as string).trim().replaceAll("\n", " ").replaceAll("</", "<\\/");
  const home = Math.max(
    0,
    scripts.findIndex((script) => isOuter(path, script)),
  );
  edited[home] = added + edited[home];
  const map = { ...result.output.map, sources: [path], sourcesContent: [text] };
  return { ...result, output: { code: join(markup, edited), map } };
}
