import { fileSystem, openFile } from "../../platform/files.js";
import { writeFully } from "../../platform/streams.js";

/** A file, which is replaced and whose folders are created, or a function that takes each piece of text. */
export type SpanOutput = string | URL | ((text: string) => unknown);

export interface Output {
  write(text: string): unknown;
  close(): unknown;
}

/**
 * Writes at once, so that a trace survives Ctrl-C. `ending` comes last: a regular file has it after every write, and
 * anything else when it is closed.
 */
export function openOutput(target: SpanOutput, ending = ""): Output {
  if (typeof target === "function") return { write: target, close: () => ending && target(ending) };
  const descriptor = openFile(target, "w");
  const fs = fileSystem();
  const keepsEnding = ending !== "" && fs.fstatSync(descriptor, { bigint: true }).isFile();
  let size = 0;
  let isOpen = true;
  return {
    write(text) {
      // The descriptor's number may belong to another file by now.
      if (!isOpen) throw new Error("it was closed when configureTracing dropped it");
      if (!keepsEnding) return writeFully(descriptor, text);
      // Over the ending that the last write left.
      const bytes = Buffer.from(text + ending);
      for (let done = 0; done < bytes.length; )
        done += fs.writeSync(descriptor, bytes, done, bytes.length - done, size + done);
      size += Buffer.byteLength(text);
    },
    close() {
      if (!isOpen) return;
      isOpen = false;
      try {
        if (ending && !keepsEnding) writeFully(descriptor, ending);
      } finally {
        fs.closeSync(descriptor);
      }
    },
  };
}
