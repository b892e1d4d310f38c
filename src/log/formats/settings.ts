import { DEFAULTS, eitherOf, type FormatOptions, type Settings, settingsOf } from "../../format/index.js";
import type { LogRecord } from "../record.js";
import { logState } from "../state.js";

/** Turns a record into text, with no line feed at the end. A sink passes whether its stream takes colour. */
export type RecordFormat = (record: LogRecord, stream?: { readonly color: boolean }) => string;

const FORMAT: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.record-format");

/** A format is a function of a record, as a sink is. The mark lets a mix-up be refused. */
export const markedAsFormat = (format: RecordFormat): RecordFormat => Object.assign(format, { [FORMAT]: true });

export const isFormat = (candidate: object): boolean => FORMAT in candidate;

/**
 * Gives `derive` of the formatter settings for a record: `configure`'s, with `own` over them. Redaction adds up, so
 * that a format cannot undo it. The result is kept until the configuration changes.
 */
export function derivedSettings<Derived>(
  own: FormatOptions | undefined,
  derive: (settings: Settings) => Derived,
): () => Derived {
  const { redact } = settingsOf(own);
  let configured: Settings | undefined;
  let derived: Derived;
  return () => {
    const current = logState().configuration?.pretty ?? DEFAULTS;
    if (current !== configured) {
      // The configuration may come from a release with fewer options.
      const merged = settingsOf(own, { ...DEFAULTS, ...current });
      derived = derive(settingsOf({ color: false }, { ...merged, redact: eitherOf(redact, current.redact) }));
      configured = current;
    }
    return derived;
  };
}
