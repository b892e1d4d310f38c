// The scripts of .vue and .svelte files. The compiler reads a component as a module whose markup is white space.
import type { Step, StepResult } from "../step.js";

const SCRIPT_OR_OTHER =
  /<!--[\s\S]*?-->|<svelte:head>[\s\S]*?<\/svelte:head>|(<script(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?>)([\s\S]*?)<\/script\s*>/g;

/** A vertical tab stands for each character of markup, so that the markup's places can be found again. */
const BLANK = "\v";
const BLANKS = /\v(?:\s*\v)?/;

/** Or a script with no import would declare its names for every file. */
const AS_MODULE = "\nexport {};";

interface Script {
  readonly tag: string;
  readonly start: number;
  readonly end: number;
}

/** Whether a script between these two texts is one for the page, inside an element or a string. */
function isNested(before: string, after: string): boolean {
  if (!before.replace(SCRIPT_OR_OTHER, "").trim()) return false;
  const open = new Map<string, number>();
  for (const [, slash, name = ""] of after.replace(SCRIPT_OR_OTHER, "").matchAll(/<(\/?)([a-z][\w:-]*)/gi)) {
    if (slash && !open.get(name)) return true;
    open.set(name, (open.get(name) ?? 0) + (slash ? -1 : 1));
  }
  return /["'`]/.test(before.trimEnd().at(-1) ?? "");
}

function scriptsOf(text: string, isSvelte: boolean): Script[] {
  return [...text.matchAll(SCRIPT_OR_OTHER)].flatMap(({ 0: whole, 1: tag, 2: body = "", index }) => {
    if (!tag || !body.trim() || /\s(src|type)\s*=/.test(tag)) return [];
    // Vue allows no script in its markup.
    if (isSvelte && isNested(text.slice(0, index), text.slice(index + whole.length))) return [];
    return { tag, start: index + tag.length, end: index + tag.length + body.length };
  });
}

/** Whether the component's other script sees what this one declares. */
const isOuter = (path: string, { tag }: Script): boolean =>
  path.endsWith(".vue") ? !/\ssetup\b/.test(tag) : /\smodule\b|\scontext\s*=/.test(tag);

export function runOnComponent(step: Step, path: string, text: string, isProduction?: boolean): StepResult | undefined {
  const scripts = scriptsOf(text, path.endsWith(".svelte"));
  if (scripts.length === 0) return undefined;
  const markup = [0, ...scripts.map(({ end }) => end)].map((start, index) => text.slice(start, scripts[index]?.start));
  const join = (gaps: readonly string[], bodies: readonly string[]): string =>
    gaps.map((gap, index) => gap + (bodies[index] ?? "")).join("");

  const bodies = scripts.map(({ start, end }) => text.slice(start, end).replaceAll(BLANK, " "));
  const gaps = markup.map((gap) => gap.replace(/[^\r\n]/g, BLANK));
  const language = /\slang\s*=\s*["']?([jt]sx?)\b/.exec(scripts.map(({ tag }) => tag).join())?.[1];
  const result = step.runEmbedded(`${path}.${language ?? "js"}`, join(gaps, bodies) + AS_MODULE, isProduction);
  if (!result.output) return result;

  // What the step adds after the last line goes to the start of a script, where it moves no line.
  const [, ...edited] = result.output.code.split(BLANKS);
  const added = (edited.pop() as string).replace(AS_MODULE, "").trim().replaceAll("\n", " ").replaceAll("</", "<\\/");
  const home = scripts.findIndex((script) => isOuter(path, script));
  // Vue moves the arguments of macros such as `defineProps` out of `<script setup>`.
  const needsOuter = home < 0 && path.endsWith(".vue");
  if (!needsOuter) edited[Math.max(home, 0)] = added + edited[Math.max(home, 0)];
  const outer = needsOuter && added ? `<script${language ? ` lang="${language}"` : ""}>${added}</script>` : "";
  const map = { ...result.output.map, sources: [path], sourcesContent: [text] };
  return { ...result, output: { code: join(markup, edited) + outer, map } };
}
