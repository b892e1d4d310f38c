// node run.mjs stream|transport: writes each case's output to out/<index>.theirs and out/<index>.ours.
import { once } from "node:events";
import pino from "pino";
import pretty from "pino-pretty";
import { pinoDestination } from "typeprint/adapters";
import { CASES, FUNCTION_CASES, logCalls } from "./cases.mjs";

const isStream = process.argv[2] === "stream";

for (const [index, [given, more]] of (isStream ? [...CASES, ...FUNCTION_CASES] : CASES).entries()) {
  for (const [side, target, streamOf] of [
    ["theirs", "pino-pretty", pretty],
    ["ours", "typeprint/pino-transport", pinoDestination],
  ]) {
    const options = { ...given, destination: `out/${index}.${side}`, mkdir: true, append: false, sync: true };
    const stream = isStream ? streamOf(options) : pino.transport({ target, options });
    logCalls(pino, more, stream);
    if (isStream) continue;
    await once(stream, "ready");
    stream.ref();
    stream.end();
    await once(stream, "close");
  }
}
