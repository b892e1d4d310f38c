import type { Descriptor, Fields as FieldTypes } from "../types/descriptor.js";
import { JsonNotation } from "./notations/json.js";
import { containerOf, type Notation } from "./notations/notation.js";
import { TypeScriptNotation } from "./notations/typescript.js";
import type { Settings } from "./options.js";
import { inView } from "./walk/declared.js";
import { fieldKeys, fieldsOf } from "./walk/fields.js";
import { textOf } from "./walk/render.js";
import { readAll } from "./walk/visit.js";
import { type Place, Walk } from "./walk/walk.js";
import { written } from "./writer/layout.js";

// Text for callers that put an object's fields among others of their own. None of it continues a hook's walk.

/** JSON text. If it is an object, `names` has its members, also those left out for being `undefined`. */
export interface Json {
  readonly text: string;
  readonly names: readonly string[] | undefined;
  /** Where the value of each starts and ends. */
  readonly bounds: readonly number[];
}

function jsonOf(text: string, { names, bounds }: JsonNotation): Json {
  return { text, names: text[0] === "{" ? names : undefined, bounds };
}

export function renderJson(value: unknown, settings: Settings, type: Descriptor | undefined): Json {
  const notation = new JsonNotation();
  return jsonOf(textOf(new Walk(settings, notation), value, type), notation);
}

/** Each field is a root: its key starts the paths that redaction sees. `owner` itself is never looked at as a value. */
function pairsText(notation: Notation, owner: object, settings: Settings, fields: FieldTypes | undefined): string {
  const walk = new Walk(settings, notation);
  return written(notation.style, () => {
    const container = containerOf("pairs", "", fieldKeys(walk, owner, Object.keys(owner), []));
    const types = fields && new Map(Array.from(fields, ([key, each]) => [key, inView(walk, each) as Descriptor]));
    const type = types && ({ kind: "struct", name: undefined, fields: types } as const);
    walk.enter(owner, undefined, 0);
    (walk.place as Place).reader = fieldsOf(walk, walk.open(container), owner, type);
    readAll(walk);
  });
}

/** The fields of `owner`, each as ` key=value`. They count one level towards `maxDepth`. */
export const renderPairs = (owner: object, settings: Settings, types: FieldTypes | undefined): string =>
  pairsText(new TypeScriptNotation(settings), owner, settings, types);

/** As `renderPairs`, in a JSON object. */
export function renderJsonPairs(owner: object, settings: Settings, types: FieldTypes | undefined): Json {
  const notation = new JsonNotation();
  return jsonOf(pairsText(notation, owner, settings, types), notation);
}

/** The JSON text of each member of an object. One that is `undefined` has none. */
export function membersOf({ text, names = [], bounds }: Json): Map<string, string | undefined> {
  const members = new Map<string, string | undefined>();
  for (const [index, name] of names.entries()) {
    members.set(name, text.slice(bounds[2 * index], bounds[2 * index + 1]) || undefined);
  }
  return members;
}
