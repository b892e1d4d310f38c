// A module's edits as plain data. They are all that the cache keeps, and few hosts ask for the source map.
import { MagicString } from "magic-string";

/** Text in place of the code from `start` to `end`. A list of them is in the order of the output. */
export type Splice = readonly [start: number, end: number, text: string];

export interface SourceMap {
  readonly version: number;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

export interface Output {
  readonly code: string;
  /** It is made when it is first read. */
  readonly map: SourceMap;
}

function mapOf(file: string, code: string, splices: readonly Splice[]): SourceMap {
  const edited = new MagicString(code);
  for (const [start, end, text] of splices) {
    if (start === end) edited.appendLeft(start, text);
    else edited.update(start, end, text);
  }
  const { version, names, mappings } = edited.generateMap({ hires: "boundary" });
  return { version, sources: [file], sourcesContent: [code], names, mappings };
}

export function spliced(file: string, code: string, splices: readonly Splice[]): Output {
  const pieces = splices.map(([start, , text], index) => code.slice(splices[index - 1]?.[1] ?? 0, start) + text);
  let map: SourceMap | undefined;
  return {
    code: pieces.join("") + code.slice(splices.at(-1)?.[1] ?? 0),
    get map(): SourceMap {
      map ??= mapOf(file, code, splices);
      return map;
    },
  };
}
