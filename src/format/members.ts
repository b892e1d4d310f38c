import type { Descriptor, Fields as FieldTypes } from "../types/descriptor.js";
import { flatJson, flatPairs } from "./flat.js";
import { JsonNotation } from "./notations/json.js";
import { containerOf, type Key, type Notation } from "./notations/notation.js";
import { TypeScriptNotation } from "./notations/typescript.js";
import type { Settings } from "./options.js";
import { inView } from "./walk/declared.js";
import { fieldKeys, fieldSteps } from "./walk/fields.js";
import { textOf } from "./walk/render.js";
import { finish, Walk } from "./walk/walk.js";
import { written } from "./writer/output.js";

// Text for callers that put an object's fields among others of their own. None of it continues a hook's walk.

/** JSON text. If it is an object, `names` has its members, also those left out for being `undefined`. */
export interface Json {
  /** Of an object, only its members, each as `,"key":value`. */
  readonly text: string;
  readonly names: readonly Key[] | undefined;
}

function jsonOf(text: string, { names }: JsonNotation): Json {
  if (text[0] !== "{" || !names) return { text, names: undefined };
  return { text: text === "{}" ? "" : `,${text.slice(1, -1)}`, names };
}

export function renderJson(value: unknown, settings: Settings, type: Descriptor | undefined): Json {
  const notation = new JsonNotation();
  return jsonOf(textOf(new Walk(settings, notation), value, type), notation);
}

/** Each field is a root: its key starts the paths that redaction sees. `owner` itself is never looked at as a value. */
function pairsText(notation: Notation, owner: object, settings: Settings, fields: FieldTypes | undefined): string {
  const walk = new Walk(settings, notation);
  return written(notation.style, () => {
    const container = containerOf("pairs", "");
    container.keys = fieldKeys(walk, owner, Object.keys(owner), []);
    const types = fields && new Map(Array.from(fields, ([key, each]) => [key, inView(walk, each) as Descriptor]));
    const type = types && ({ kind: "struct", name: undefined, fields: types } as const);
    walk.trail.depth++;
    notation.open(container);
    finish(fieldSteps(walk, container, owner, type));
  });
}

/** The fields of `owner`, each as ` key=value`. They count one level towards `maxDepth`. */
export const renderPairs = (owner: object, settings: Settings, types: FieldTypes | undefined): string =>
  (types === undefined ? flatPairs(owner, settings) : undefined) ??
  pairsText(new TypeScriptNotation(settings), owner, settings, types);

/** As `renderPairs`, in a JSON object. */
export function renderJsonPairs(owner: object, settings: Settings, types: FieldTypes | undefined): Json {
  const flat = types === undefined && flatJson(owner, settings, undefined, false);
  if (flat) return flat;
  const notation = new JsonNotation();
  return jsonOf(pairsText(notation, owner, settings, types), notation);
}

/** The JSON text of each member of an object. */
export function membersOf(json: Json): Map<string, string> {
  const members = new Map<string, string>();
  const text = `{${json.text.slice(1)}}`;
  let [depth, keyStart, valueStart, isInString] = [0, 1, 0, false];
  for (const { 0: sign, index } of text.matchAll(/\\.|["[\]{}:,]/g)) {
    if (sign === '"') isInString = !isInString;
    if (isInString) continue;
    if (depth === 1 && sign === ":") valueStart = index + 1;
    if (depth === 1 && (sign === "," || sign === "}") && valueStart > 0) {
      members.set(JSON.parse(text.slice(keyStart, valueStart - 1)), text.slice(valueStart, index));
      keyStart = index + 1;
    }
    depth += "[{".includes(sign) ? 1 : "]}".includes(sign) ? -1 : 0;
  }
  return members;
}
