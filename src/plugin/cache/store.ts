// Values on disk. Each carries a checksum, so one that is damaged, or that another process is still writing, is absent.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { digest, stampOf } from "../compiler/disk.js";
import { findUp } from "../files.js";

const KEPT_MS = 7 * 24 * 60 * 60 * 1000;

/** Changes with any file of this build of typeprint, all of whose shared code lies in one folder. */
function buildId(): string {
  const folder = dirname(fileURLToPath(import.meta.url));
  return digest(folder + readdirSync(folder).map((name) => stampOf(join(folder, name))));
}

/** A cache is never worth an error. */
export function quietly<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

function removeOld(folder: string): void {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    if (Date.now() - statSync(path).mtimeMs > KEPT_MS) rmSync(path, { recursive: true, force: true });
  }
}

export class Store {
  readonly #folder: string | undefined;

  /** It lies in the nearest node_modules. Where there is none, nothing is kept. */
  constructor(root: string) {
    const packages = findUp(root, "node_modules");
    this.#folder = packages && quietly(() => join(packages, ".cache/typeprint", buildId()));
  }

  get<Value>(key: string): Value | undefined {
    const content = this.#at(key, (path) => (existsSync(path) ? readFileSync(path, "utf8") : "")) ?? "";
    const split = content.indexOf("\n");
    const json = content.slice(split + 1);
    return split > 0 && content.slice(0, split) === digest(json) ? JSON.parse(json) : undefined;
  }

  set(key: string, value: unknown): void {
    const json = JSON.stringify(value);
    const write = (path: string): true => {
      writeFileSync(path, `${digest(json)}\n${json}`);
      return true;
    };
    if (this.#at(key, write)) return;
    this.#at(key, (path) => {
      mkdirSync(dirname(path), { recursive: true });
      write(path);
      // The folders of other builds.
      removeOld(dirname(dirname(path)));
    });
  }

  delete(key: string): void {
    this.#at(key, (path) => rmSync(path, { force: true }));
  }

  #at<Result>(key: string, act: (path: string) => Result): Result | undefined {
    const folder = this.#folder;
    return folder === undefined ? undefined : quietly(() => act(join(folder, digest(key))));
  }
}
