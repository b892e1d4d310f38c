// TypeScript 7's client talks to its compiler through the file descriptors behind a child's streams, which only Node has.
import childProcess from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const nothing = (): void => {};

/** As much of a stream as the client uses. */
const streamOf = (fd: number) => ({ _handle: { fd }, pause: nothing, unref: nothing, destroy: () => closeSync(fd) });

function openPipe(path: string): [reading: number, writing: number] {
  childProcess.execFileSync("mkfifo", [path]);
  // Opening one end waits until the other is open.
  const both = openSync(path, "r+");
  const ends: [number, number] = [openSync(path, "r"), openSync(path, "w")];
  closeSync(both);
  return ends;
}

/** Runs `connect`. On Bun and Deno, the child that it starts gets named pipes for streams. */
export function withPlainPipes<Client>(connect: () => Client): Client {
  // On Windows the client uses a named pipe by itself.
  if (!(process.versions.bun || process.versions.deno) || process.platform === "win32") return connect();
  const { spawn } = childProcess;
  const folder = mkdtempSync(join(tmpdir(), "typeprint-"));
  function spawnWithPipes(command: string, args: string[]) {
    const [input, requests] = openPipe(join(folder, "requests"));
    const [answers, output] = openPipe(join(folder, "answers"));
    const child = spawn(command, args, { stdio: [input, output, "inherit"] });
    for (const fd of [input, output]) closeSync(fd);
    return {
      stdin: streamOf(requests),
      stdout: streamOf(answers),
      kill: () => child.kill(),
      unref: () => child.unref(),
    };
  }
  try {
    Object.assign(childProcess, { spawn: spawnWithPipes });
    return connect();
  } finally {
    Object.assign(childProcess, { spawn });
    rmSync(folder, { recursive: true, force: true });
  }
}
