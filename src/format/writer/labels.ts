import { isPlain } from "../text/escape.js";
import { type Stamp, stamp, stampFrom, text, write } from "./buffer.js";

const MAX_KEY_LENGTH = 80;
const MAX_LABELS = 2000;

interface Label extends Stamp {
  readonly key: string;
  /** The one that was written after it last time. Objects of one kind come in runs, so that is mostly the next. */
  next: Label | undefined;
}

/** Writes the text that a key or a name has, and keeps it for the next time. */
export class Labels {
  readonly #textOf: (key: string) => string;
  readonly #byKey = new Map<string, Label>();
  #last: Label | undefined = undefined;

  constructor(textOf: (key: string) => string) {
    this.#textOf = textOf;
  }

  write(key: string): void {
    const label = this.#last?.next;
    if (label === undefined || label.key !== key) this.#find(key);
    else {
      this.#last = label;
      stamp(label);
    }
  }

  #find(key: string): void {
    const start = text.end;
    let label = this.#byKey.get(key);
    if (label) stamp(label);
    else {
      write(this.#textOf(key));
      if (key.length > MAX_KEY_LENGTH || !isPlain(key)) return;
      if (this.#byKey.size >= MAX_LABELS) this.#byKey.clear();
      const { words, length } = stampFrom(start);
      label = { key, words, length, next: undefined };
      this.#byKey.set(key, label);
    }
    if (this.#last) this.#last.next = label;
    this.#last = label;
  }
}
