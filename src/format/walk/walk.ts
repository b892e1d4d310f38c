import type { Descriptor } from "../../types/descriptor.js";
import { secretKeys } from "../../types/match.js";
import { type Container, type Doc, emptyContainer, type Notation } from "../notations/notation.js";
import { type Limit, MAX_NESTING, type Settings } from "../options.js";
import { accessorText } from "../text/escape.js";
import { type Postponed, SHALLOW } from "./deep.js";

const NONE: readonly never[] = [];
/** Near the longest string that engines allow. */
const MAX_TEXT = 500_000_000;

/** A limit as a small integer, which is quicker to use than Infinity. */
const asCount = (limit: number): number => (limit < MAX_TEXT ? limit | 0 : MAX_TEXT);

/** Where one call of the formatter is in its value, and how much of its limits it has used. */
export class Walk {
  readonly settings: Settings;
  readonly notation: Notation;
  /** The first `depth` keys lead to the value being read. */
  path: PropertyKey[] = [];
  depth = 0;
  /** The depth at which indentation starts: not zero inside another walk's hook, or for a log record's fields. */
  base = 0;
  /** The objects being read, and the depth of each. Most have their position as their depth, and need no entry. */
  ancestors: object[] = [];
  depths: number[] = [];
  /** The count of ancestors at which `visitDeep` takes over, and the objects that it has postponed. */
  deepAt = SHALLOW;
  postponed: Postponed[] | undefined = undefined;
  /** Keys that a type around the value declares secret. */
  secrets: readonly string[] = NONE;
  /** The frames of the error around the value. */
  frames: readonly string[] = NONE;
  /** How many hooks are waiting for this walk. */
  hookDepth = 0;
  /** How many of `ancestors` belong to the walks that called those hooks, and how much of the stack they hold. */
  inherited = 0;
  stackUse = 0;
  /** Objects whose hook has asked for the default form by returning `prettyFormat(this)`. */
  unhooked: Set<object> | undefined = undefined;
  /** While set, gathers the values that are redacted. */
  hidden: unknown[] | undefined = undefined;
  /** The message for the first strict limit that was reached. */
  failure: string | undefined = undefined;
  /** Levels of indentation that the entries of open containers will take if those break. */
  owedIndents = 0;
  /** `maxOutput`, or less than zero once the walk has stopped. */
  budget: number;

  constructor(settings: Settings, notation: Notation) {
    this.settings = settings;
    this.notation = notation;
    this.budget = asCount(settings.maxOutput);
  }

  get level(): number {
    return this.depth - this.base;
  }

  /** The characters that may still be written. */
  get room(): number {
    return Math.max(this.budget - this.notation.size, 0);
  }

  /** Starts a container. Its parts are read one level deeper, until `close`. */
  open(kind: Container["kind"], name: string): Container {
    const container = emptyContainer(kind, name, this.level);
    this.depth++;
    return container;
  }

  close(container: Container): Doc {
    this.depth--;
    return this.notation.container(container);
  }

  /** How many entries the container that was opened last may show. */
  entryLimit(): number {
    const { maxDepth, maxItems } = this.settings;
    return this.depth > maxDepth || this.depth > MAX_NESTING ? 0 : asCount(maxItems);
  }

  /** Takes room for an entry with `size` characters beside its value. Once that fails, it fails for good. */
  reserve(size: number, indents: number): boolean {
    const { notation } = this;
    const total = notation.size + size;
    // Output that is still shorter than a line owes no indentation, unless it is deep enough to be broken anyway.
    if (
      total + this.owedIndents * notation.indentSize > this.budget &&
      (total > this.budget || total > this.settings.width || this.depth > SHALLOW || !notation.packs)
    ) {
      this.stop("maxOutput");
      return false;
    }
    notation.size = total;
    this.owedIndents += indents;
    return true;
  }

  /** Counts entries of the container that was opened last as left out. */
  omit(container: Container, count: number): void {
    container.omitted += count;
    if (count > 0 && this.depth > MAX_NESTING && this.settings.maxDepth > MAX_NESTING) this.reach("nesting");
  }

  stop(limit: Limit): void {
    this.reach(limit);
    this.budget = -1;
  }

  /** Notes that a limit has cut the output, which fails the call if the limit is strict. */
  reach(limit: Limit): void {
    if (this.failure !== undefined || !this.settings.strict.includes(limit)) return;
    const name =
      limit === "nesting"
        ? `the nesting limit (${MAX_NESTING})`
        : `maxOutput (${Math.min(this.settings.maxOutput, MAX_TEXT)})`;
    this.failure = `typeprint: the snapshot would be cut by ${name} at ${this.pathText(this.depth)}`;
    this.budget = -1;
  }

  pathText(depth: number): string {
    return `$${this.path.slice(0, depth).map(accessorText).join("")}`;
  }

  /** Moves to `key` of the container that was opened last, and tells whether its value is redacted. */
  hides(key: PropertyKey): boolean {
    this.path[this.depth - 1] = key;
    const { redact } = this.settings;
    return (this.secrets !== NONE && this.secrets.includes(key as string)) || !!redact?.(this.path, this.depth);
  }

  redacted(value: unknown): Doc {
    this.hidden?.push(value);
    return this.marker("<redacted>");
  }

  /** For a type that cannot be applied field by field: its secret keys are hidden anywhere in the current object. */
  keepSecrets(type: Descriptor | undefined): void {
    const keys = type ? secretKeys(type).filter((key) => !this.secrets.includes(key)) : NONE;
    if (keys.length > 0) this.secrets = [...this.secrets, ...keys];
  }

  marker(text: string): Doc {
    return this.notation.leaf("marker", text);
  }
}
