import remapping from "@jridgewell/remapping";
import type { SourceMap } from "../transform/splices.js";

const INLINE_MAP = /^\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]*)\s*(?![\s\S])/m;

/** Splits off the source map that stands at the end of `text`, if one does. */
export function splitInlineMap(text: string): { code: string; map?: string } {
  const match = INLINE_MAP.exec(text);
  if (!match) return { code: text };
  return { code: text.slice(0, match.index), map: Buffer.from(match[1] as string, "base64").toString() };
}

export function withInlineMap(code: string, map: object): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}${code.endsWith("\n") ? "" : "\n"}//# sourceMappingURL=data:application/json;base64,${data}`;
}

/** Makes the map of a compiler that read the step's output lead to the source. It names its files as before. */
export function leadToSource(compiled: string | object, step: SourceMap): object {
  const map = typeof compiled === "string" ? JSON.parse(compiled) : compiled;
  const { names, mappings } = remapping([{ ...map, sources: ["step"] }, step as never], () => null);
  return { ...map, names, mappings, ...(map.sourcesContent && { sourcesContent: step.sourcesContent }) };
}
