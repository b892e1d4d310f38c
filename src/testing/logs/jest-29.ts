// Jest 29 lets no set-up file listen to its events. Its hooks and the state of its runner tell the same.
import type { Unchecked } from "../../types/type.js";
import { appendTo } from "./runner.js";
import { captures, type Scope } from "./scopes.js";

export interface JestTest {
  readonly concurrent: boolean;
  readonly errors: unknown[];
  readonly asyncError: Error;
  fn: (...args: unknown[]) => unknown;
}

interface Block {
  readonly children: readonly (Block | JestTest)[];
  readonly hooks: { readonly fn: unknown }[];
}

type Hooks = Record<"beforeAll" | "beforeEach" | "afterEach", (hook: () => void) => void>;

export interface Listener {
  start(test: JestTest): Scope;
  finish(test: JestTest, ...thrown: unknown[]): Error[];
}

const testsIn = ({ children }: Block): JestTest[] =>
  children.flatMap((child) => ("children" in child ? testsIn(child) : child));

/** A concurrent test runs ahead of its turn, and without hooks. */
function watchConcurrent(test: JestTest, { start, finish }: Listener): void {
  const { fn } = test;
  test.fn = async () => {
    const scope = start(test);
    try {
      await captures().context.run(scope, fn);
    } catch (error) {
      // Jest would not wait for a test that had an error already, so the logs go into this one.
      for (const { message } of finish(test, error)) appendTo(Object(error), message);
      throw error;
    }
    for (const verdict of finish(test)) throw verdict;
  };
}

/** Tells `listener` of each test. Gives false if Jest's default runner is not the one that is running. */
export function watchTests(hooks: Hooks, listener: Listener): boolean {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === "JEST_STATE_SYMBOL");
  const state: Unchecked = key && Reflect.get(globalThis, key);
  if (!state) return false;
  const root: Block = state.rootDescribeBlock;
  const finish = (): void =>
    void state.currentlyRunningTest.errors.push(...listener.finish(state.currentlyRunningTest));
  hooks.beforeEach(() => void listener.start(state.currentlyRunningTest));
  hooks.afterEach(finish);
  hooks.beforeAll(() => {
    // The capture is to cover the test file's own `afterEach` hooks, which were added later.
    root.hooks.push(
      ...root.hooks.splice(
        root.hooks.findIndex(({ fn }) => fn === finish),
        1,
      ),
    );
    for (const test of testsIn(root)) if (test.concurrent) watchConcurrent(test, listener);
  });
  return true;
}
