export { type ConsolaReporter, consolaReporter } from "./consola.js";
export { type CaptureConsoleOptions, captureConsole } from "./console.js";
export { captureDebug, type DebugModule } from "./debug.js";
export { type LogtapeSink, type LogtapeSinkOptions, logtapeSink } from "./logtape.js";
export type { PinoSerializers } from "./pino/call.js";
export { type PinoDestination, pinoDestination } from "./pino/destination.js";
export type { PinoLineOptions } from "./pino/line.js";
export { type PinoChildOptions, type PinoLogger, type PinoLoggerOptions, pinoLogger } from "./pino/logger.js";
export { type WinstonFormat, type WinstonFormatOptions, winstonFormat } from "./winston.js";
