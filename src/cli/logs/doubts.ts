import { quote } from "../../format/index.js";

/** Says something about the line that is being printed. */
export type Warn = (message: string) => void;

/** A key in quotes before a colon, as in JSON or a Python dict, or one of logfmt's usual keys. */
const HAS_KEYS = /["'][^"']{1,64}["'] ?:|(?:^|\s)(?:level|lvl|msg)=/;
const HAS_LEVEL = /(?:["'][\w.@]{0,16}(?:level|levelname|severity)\\?["'] ?:|(?:^|\s)(?:level|lvl)=)/i;

/** Each gives a warning the first time that a flag cannot be applied. */
export interface Doubts {
  /** For text that no filter holds back. `unredacted` is the part of it that is printed as it is. */
  ofText(text: string, warn: Warn, unredacted?: string): void;
  /** For a record whose level is missing or not known. */
  ofLevel(name: string | number | undefined, warn: Warn): void;
}

/** `levelFlag` names the flag that filters, if one does. */
export function doubts(redacts: boolean, levelFlag: string | undefined): Doubts {
  let redactFlag = redacts && "--redact";
  let filterFlag = levelFlag;
  let isFirst = true;
  return {
    ofText(text, warn, unredacted = text) {
      const startsDocument = isFirst && /^\ufeff*[{[]$/.test(text);
      isFirst = false;
      const missesKeys = redactFlag && (startsDocument || HAS_KEYS.test(unredacted));
      const missesLevel = filterFlag && HAS_LEVEL.test(text);
      const flags = [missesKeys && redactFlag, missesLevel && filterFlag].filter(Boolean).join(" and ");
      if (missesKeys) redactFlag = false;
      if (missesLevel) filterFlag = undefined;
      const problem = flags
        ? `${flags} cannot be applied to lines like this, which are not one whole JSON record`
        : startsDocument && "this is read as log lines";
      if (problem) warn(`${problem}; for a document, use --value`);
    },
    ofLevel(name, warn) {
      if (!filterFlag) return;
      const what = name === undefined ? "no level" : `the unknown level ${quote(`${name}`.slice(0, 40))}`;
      warn(`${filterFlag} cannot be applied to a record with ${what}, so such records are shown`);
      filterFlag = undefined;
    },
  };
}
