/** How the files of each kind of compression start. */
const MARKS = Object.entries({ gzip: "1f8b", zstd: "28b52ffd", bzip2: "425a6839", xz: "fd377a58", zip: "504b0304" });

/** So many bytes unpack to 16 MB at most. */
const STEP_BYTES = 16_384;

const markOf = (start: Buffer): string => start.toString("hex", 0, 4);

/** Only such a start waits for more bytes, so that a short line of text is not held up. */
const isPartOfMark = (start: string): boolean => MARKS.some(([, mark]) => mark !== start && mark.startsWith(start));

/** All that can be unpacked comes before the error of a file that is cut short, which a stream would drop. */
async function* gunzipped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const gunzip = (await import("node:zlib")).createGunzip({ chunkSize: 65_536 });
  const ready: Buffer[] = [];
  let failure: Error | undefined;
  let wake = (): void => {};
  gunzip.on("data", (chunk) => ready.push(chunk));
  gunzip.on("error", (error) => {
    failure = error;
  });
  gunzip.on("close", () => wake());

  async function* after(start: (done: () => void) => unknown): AsyncGenerator<Buffer> {
    if (!gunzip.closed) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        start(resolve);
      });
    }
    yield* ready.splice(0);
    if (failure) throw new Error(`its gzip data is damaged or cut short (${failure.message})`);
  }

  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += STEP_BYTES) {
      yield* after((done) => gunzip.write(chunk.subarray(start, start + STEP_BYTES), done));
    }
  }
  yield* after(() => gunzip.end());
}

/**
 * The bytes of an input, unpacked if they start as gzip does.
 *
 * @throws Error for damaged data, and for another kind of compression.
 */
export async function* unpacked(chunks: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  let start = Buffer.alloc(0);
  while (isPartOfMark(markOf(start))) {
    const { value, done } = await chunks.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield start;
    yield* chunks;
  }
  const [kind] = MARKS.find(([, mark]) => markOf(start).startsWith(mark)) ?? [];
  if (kind && kind !== "gzip") throw new Error(`it is compressed with ${kind}; unpack it into a pipe`);
  yield* kind ? gunzipped(whole()) : whole();
}
