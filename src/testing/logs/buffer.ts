import { ERROR, LEVELS, type Level, rankOf } from "../../log/levels.js";
import type { CapturedRecord, Entry } from "./entry.js";

export const DEFAULT_LIMIT = 10_000;

const isSevere = ({ record }: Entry): boolean => rankOf(record.level) >= ERROR;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Keeps the latest entries. Errors are the last to go, since they are what a reader looks for. */
export class LogBuffer {
  readonly entries: Entry[] = [];
  /** The records of `entries`, in one array for the buffer's whole life. */
  readonly records: CapturedRecord[] = [];
  readonly dropped = new Map<Level, number>();
  readonly #limit: number;
  /** All entries before this position are errors. */
  #firstMild = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Gives the entry that had to go, if one did. */
  add(entry: Entry): Entry | undefined {
    const { entries, records } = this;
    entries.push(entry);
    records.push(entry.record);
    if (entries.length <= this.#limit) return undefined;
    while (this.#firstMild < entries.length && isSevere(entries[this.#firstMild] as Entry)) this.#firstMild++;
    const index = this.#firstMild < entries.length ? this.#firstMild : 0;
    if (index < this.#firstMild) this.#firstMild--;
    records.splice(index, 1);
    const [gone] = entries.splice(index, 1) as [Entry];
    this.dropped.set(gone.record.level, (this.dropped.get(gone.record.level) ?? 0) + 1);
    return gone;
  }

  get droppedCount(): number {
    return [...this.dropped.values()].reduce((sum, count) => sum + count, 0);
  }

  /** `<3 records dropped: 2 debug, 1 info>`, or no line at all. */
  droppedLines(): string[] {
    const levels = LEVELS.filter((level) => this.dropped.has(level));
    const parts = levels.map((level) => `${this.dropped.get(level)} ${level}`);
    return levels.length > 0 ? [`<${counted(this.droppedCount, "record")} dropped: ${parts.join(", ")}>`] : [];
  }
}

/** A failure's report shows this many records. */
const MAX_LISTED = 200;

/** Without it, a runner would take the frames of a logged error for those of the failure. */
const GUTTER = "| ";

/** A run of stack frames inside Jest or Vitest, with the promises that they make. */
const RUNNER_FRAMES =
  /(?:\n +at .*[\\/]node_modules[\\/](?:@vitest|vitest\d*|@jest|jest-[\w-]+)[\\/].*(?:\n +at new Promise .*)?)+/g;

const withoutRunnerFrames = (report: string): string =>
  report.replace(RUNNER_FRAMES, (frames) => {
    const [, ...lines] = frames.split("\n");
    return `${/^\n +/.exec(frames)?.[0]}<${counted(lines.length, "frame")} of the runner>`;
  });

/** The lines of a failure's report. `notes` stand before the entries. */
export function listing(entries: readonly Entry[], notes: readonly string[] = []): string {
  const hidden = entries.length > MAX_LISTED ? [`<${counted(entries.length - MAX_LISTED, "earlier record")}>`] : [];
  const lines = [...notes, ...hidden, ...entries.slice(-MAX_LISTED).map(({ report }) => withoutRunnerFrames(report))];
  return lines.map((line) => GUTTER + line.replaceAll("\n", `\n${GUTTER}`)).join("\n");
}
