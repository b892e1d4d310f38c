// `node --watch` knows the files that were loaded. It has to be told of those that only give types.
import { dirname, normalize } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { Lookout } from "../cache/lookout.js";
import type { Step, StepResult } from "../step.js";

const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES);
const reported = new Set<string>();

let send = (files: string[]): void => void (process.connected && process.send?.({ "watch:require": files }));

export function reportDependencies(dependencies: () => readonly string[]): void {
  const files = isWatched ? dependencies().filter((file) => !reported.has(file)) : [];
  for (const file of files) reported.add(file);
  if (files.length > 0) send(files.map(normalize));
}

let lookout: Lookout | undefined;

/** While the program runs, it is also restarted for a new file that bears on the module. */
export function reportModule({ workspace }: Step, file: string, result: StepResult): void {
  if (!isWatched) return;
  lookout ??= new Lookout(dirname(workspace.settingsOf(file).path));
  lookout.follow();
  const list = lookout.files(result.awaitedFiles());
  reportDependencies(() => [...result.dependencies(), ...list]);
}

/** For the thread of the hooks, which cannot reach the watching process. */
export function portForReports(): MessagePort | undefined {
  if (!isWatched) return undefined;
  const { port1: port, port2 } = new MessageChannel();
  port.on("message", send).unref();
  process.on("exit", () => {
    for (let left = receiveMessageOnPort(port); left; left = receiveMessageOnPort(port)) send(left.message);
  });
  return port2;
}

export function reportTo(port: MessagePort | undefined): void {
  if (port) send = (files) => port.postMessage(files);
}
