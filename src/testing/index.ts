import { environment } from "../platform/host.js";
import { captures } from "./logs/scopes.js";

export { type CaptureOptions, captureLogs, type LogCapture, logs } from "./logs/capture.js";
export type { CapturedRecord, LogTextOptions } from "./logs/entry.js";
export type { LogExpectation, LogQuery } from "./logs/query.js";
export { allowLogs } from "./logs/test-case.js";
export { testLog } from "./logs/test-log.js";
export { createSerializer, type Serializer, type SerializerOptions } from "./snapshots/create-serializer.js";
export { type Pin, type PinPath, stableIds } from "./snapshots/pins.js";

// Before Node 24, promises have a context of their own only once a storage is in use. Vitest uses none, so the first
// `using` would be shared by all the concurrent tests that had been queued by then.
if (environment("VITEST")) captures().context.enterWith(undefined);
