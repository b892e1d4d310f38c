import { givenOptions, type PathTest, parsePath, refuse, render } from "../format/index.js";
import { setField } from "../lines/data.js";
import { levelOfName } from "../lines/host-levels.js";
import { currentConfiguration } from "../log/configure.js";
import { rankOf } from "../log/levels.js";
import { mergeFields, NO_FIELDS } from "../log/record.js";
import type { Descriptor } from "../types/descriptor.js";
import { secretsOnly } from "../types/secrets.js";
import { type Argument, announced, recordWith, templateArguments, untyped } from "./arguments.js";
import { fieldOf, forward, hostChannel, kindOf, verbatim } from "./records.js";

export interface LogtapeSinkOptions {
  /** Also makes fields of the properties that the message shows, as searches of JSON need. Default `false`. */
  allProperties?: boolean | undefined;
}

export type LogtapeSink = (record: {
  readonly category: readonly string[];
  readonly level: string;
  /** Text and values in turn. */
  readonly message: readonly unknown[];
  readonly rawMessage: string | readonly string[];
  readonly timestamp: number;
  readonly properties: object;
  readonly sourceLocation?: { readonly file: string; readonly line: number } | undefined;
}) => void;

/** What stands between the braces of each placeholder. A tagged template's values have no names. */
const placeholdersOf = (raw: unknown): string[] =>
  typeof raw === "string" ? [...raw.matchAll(/\{\{|\{([^}]*)\}/g)].flatMap(([, key]) => key?.trim() ?? []) : [];

/** A placeholder takes a value out from under its keys, so the rules for those keys are applied here. */
function redactedAt(placeholder: string, argument: Argument): Argument {
  const { value, type } = argument;
  const { pretty } = currentConfiguration();
  const { redact } = pretty;
  if (!redact || placeholder === "*") return argument;
  const path = pathOf(placeholder);
  // An escape may spell any key.
  if (placeholder.includes("\\") || redact([placeholder], 1) || path.some((_, index) => redact(path, index + 1)))
    return untyped(verbatim("<redacted>"));
  if (Object(value) !== value) return argument;
  let needsPath = false;
  const fromRoot: PathTest = (inner, length) => {
    if (redact(inner, length)) return true;
    const isHidden = redact([...path, ...inner.slice(0, length)], path.length + length);
    needsPath ||= isHidden;
    return isHidden;
  };
  const { inText, textRules } = redact;
  const text = render(
    value,
    { ...pretty, redact: Object.assign(fromRoot, { inText, textRules }), color: false, layout: "line" },
    type,
  );
  return needsPath ? untyped(verbatim(text)) : argument;
}

/** The type of what a placeholder takes from the properties. */
const typeAt = (placeholder: string, properties: Argument): Descriptor | undefined =>
  (placeholder === "*" ? [] : pathOf(placeholder)).reduce(fieldOf, properties).type;

const pathOf = (placeholder: string): string[] =>
  parsePath(placeholder.replaceAll("?.[", "[").replaceAll("?.", ".")) ?? [];

/**
 * A sink for LogTape that sends its records to ours.
 *
 * @example configure({ sinks: { main: logtapeSink() }, loggers: [{ category: "app", sinks: ["main"] }] })
 */
export function logtapeSink(options: LogtapeSinkOptions = {}): LogtapeSink {
  givenOptions(options, ["allProperties"]);
  const { allProperties = false } = options;
  if (typeof allProperties !== "boolean") refuse("allProperties", "true or false");
  return (record) => {
    const scope = record.category.join(".");
    const level = levelOfName(record.level) ?? "info";
    // Reading the message runs LogTape's lazy callbacks.
    if (!hostChannel(scope).wants(rankOf(level))) return;
    const { message, rawMessage, properties, sourceLocation: location } = record;
    const placeholders = placeholdersOf(rawMessage);
    const texts = message.filter((_, index) => index % 2 === 0).map(String);
    const [bag, ...given] = announced([properties, ...message.filter((_, index) => index % 2 === 1)]);
    const values = given.map((argument, at): Argument => {
      const placeholder = placeholders[at];
      if (placeholder === undefined) return argument;
      return redactedAt(placeholder, { ...argument, type: typeAt(placeholder, bag as Argument) ?? argument.type });
    });
    if (texts.length === values.length) texts.push("");

    // These two are LogTape's messages for a sole object and for a sole error.
    const isObject = rawMessage === "{*}";
    const isError = rawMessage === "{error.message}" && typeof values[0]?.value === "string";
    const isTemplate = values.length > 0 && !isObject && !isError;
    const args = isTemplate ? templateArguments(texts, values) : values.length > 0 ? values : texts.map(untyped);

    const fields = mergeFields(NO_FIELDS, properties, bag?.type);
    const errors = {};
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(fields))) {
      const isShown = isObject || (!allProperties && (placeholders.includes(key) || placeholders.includes("*")));
      // As an argument, an error has a line for each frame.
      const isMoved = !isShown && !isTemplate && kindOf(value) === "error";
      if (isMoved) setField(errors, key, value);
      if (isShown || isMoved) Reflect.deleteProperty(fields, key);
    }
    if (Object.keys(errors).length > 0) args.push({ value: errors, type: bag?.type && secretsOnly(bag.type) });
    const site = location && { site: { file: location.file, line: location.line } };
    forward(recordWith({ time: record.timestamp, level, scope, fields, ...site }, args));
  };
}
