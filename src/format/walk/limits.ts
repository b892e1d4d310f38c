import type { Container } from "../notations/notation.js";
import { type Limit, MAX_NESTING, type Settings } from "../options.js";
import { cut } from "../text/graphemes.js";
import { size, slack } from "../writer/output.js";
import type { Trail } from "./trail.js";

/** Near the longest string that engines allow. */
const MAX_TEXT = 500_000_000;

/** A limit as a small integer, which is quicker to use than Infinity. */
const asCount = (limit: number): number => (limit < MAX_TEXT ? limit | 0 : MAX_TEXT);

/** How much more the walk may show. */
export class Limits {
  /** The message for the first strict limit that was reached. */
  failure: string | undefined = undefined;
  /** What a walk that has ended counts for, which may be more than its text. */
  used = 0;
  /** `maxOutput`, or less than zero once the walk has stopped. */
  budget: number;
  private readonly maxString: number;
  private readonly maxDepth: number;
  private readonly maxItems: number;
  private readonly settings: Settings;
  private readonly trail: Trail;

  constructor(settings: Settings, trail: Trail) {
    this.budget = asCount(settings.maxOutput);
    this.maxString = asCount(settings.maxString);
    this.maxDepth = Math.min(settings.maxDepth, MAX_NESTING) | 0;
    this.maxItems = asCount(settings.maxItems);
    this.settings = settings;
    this.trail = trail;
  }

  get hasStopped(): boolean {
    return this.budget < 0;
  }

  /** The characters that may still be written. */
  get room(): number {
    return Math.max(this.budget - size() + slack(0), 0);
  }

  /** How many entries the container that was opened last may show. */
  get entries(): number {
    return this.trail.depth > this.maxDepth ? 0 : this.maxItems;
  }

  /**
   * Whether there is room for an entry with `count` characters before its value. Once not, never again. `packed` entries
   * before it have a line each for now, but will share them.
   */
  admits(count: number, packed = 0): boolean {
    const excess = size() + count - this.budget;
    if (excess <= 0 || (this.budget >= 0 && excess <= slack(packed))) return true;
    this.stop("maxOutput");
    return false;
  }

  admitsEntry(container: Container, count: number): boolean {
    return this.admits(count, container.mayShareLines ? container.count : 0);
  }

  admitsString(length: number): boolean {
    return length <= this.maxString && length + size() <= this.budget;
  }

  /** As much of `text` as `limit` and the room left allow. */
  shownPart(text: string, limit: number): string {
    if (text.length <= limit && text.length + size() <= this.budget) return text;
    const { room } = this;
    if (text.length > room && limit > room) this.stop("maxOutput");
    return cut(text, Math.min(limit, room));
  }

  /** Counts entries of the container that was opened last as left out. */
  omit(container: Container, count: number): void {
    container.omitted += count;
    if (this.trail.depth > MAX_NESTING && this.settings.maxDepth > MAX_NESTING) this.reach("nesting");
  }

  /** Leaves at most `room` of the budget, for a walk that writes into another's text. */
  narrow(room: number): void {
    this.budget = Math.min(this.budget, room);
    if (this.budget <= 0) this.stop("maxOutput");
  }

  stop(limit: Limit): void {
    this.reach(limit);
    this.budget = -1;
  }

  /** Notes that a limit has cut the output, which fails the call if the limit is strict. */
  reach(limit: Limit): void {
    const { strict, maxOutput } = this.settings;
    if (this.failure !== undefined || !strict.includes(limit)) return;
    const name = limit === "nesting" ? `the nesting limit (${MAX_NESTING})` : `maxOutput (${asCount(maxOutput)})`;
    this.fail(`typeprint: the snapshot would be cut by ${name} at ${this.trail.pathText()}`);
  }

  fail(message: string): void {
    this.failure ??= message;
    this.budget = -1;
  }
}
