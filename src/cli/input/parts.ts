import { type Line, MAX_LINE_BYTES } from "./lines.js";

/** Docker cuts at 16,384 bytes. Other programs that use its keys drop the line feed of whole lines. */
const LEAST_DOCKER_PART = 16_000;

const DOCKER_START = '{"log":"';
const DOCKER_END = /^","stream":"(stdout|stderr)"/;
/** The format of containerd and CRI-O, in which `P` marks a part and `F` the last one. */
const CRI_START = /^\d{4}-\S+ (stdout|stderr) ([PF]) /;

interface Part {
  readonly stream: string;
  readonly start: string;
  readonly content: string;
  readonly end: string;
  readonly isLast: boolean;
}

function partOf(line: string): Part | undefined {
  if (!line.startsWith(DOCKER_START)) {
    const [start, stream = "", mark] = CRI_START.exec(line) ?? [];
    return start ? { stream, start, content: line.slice(start.length), end: "", isLast: mark === "F" } : undefined;
  }
  const end = line.slice(line.indexOf('","stream":"'));
  const stream = DOCKER_END.exec(end)?.[1];
  const content = line.slice(DOCKER_START.length, -end.length);
  const isLast = content.endsWith("\\n") || Buffer.byteLength(content) < LEAST_DOCKER_PART;
  return stream ? { stream, start: DOCKER_START, content, end, isLast } : undefined;
}

const lineOf = ({ start, content, end }: Part): string => start + content + end;

/** Joins the parts into which a container runtime cuts a long line. */
export class PartJoiner {
  readonly #heldByStream = new Map<string, Part>();

  /** Gives nothing while the line waits for its rest. */
  push(line: Line): Line | undefined {
    const part = typeof line === "string" ? partOf(line) : undefined;
    if (!part) return line;
    const joined = { ...part, content: (this.#heldByStream.get(part.stream)?.content ?? "") + part.content };
    this.#heldByStream.delete(part.stream);
    if (part.isLast || joined.content.length > MAX_LINE_BYTES) return lineOf(joined);
    this.#heldByStream.set(part.stream, joined);
    return undefined;
  }

  /** The lines whose rest never came. */
  finish(): string[] {
    return Array.from(this.#heldByStream.values(), lineOf);
  }
}
