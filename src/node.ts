export { logCrashes } from "./log/crashes.js";
export { type FileSinkOptions, fileSink } from "./log/sinks/file.js";
export type { Rotation } from "./log/sinks/log-file.js";
