// The set-up file for Jest: `setupFilesAfterEnv: ["typeprint/jest"]`.
import { expect } from "@jest/globals";
import { type LogMatchers, toHaveLogged } from "./logs/matcher.js";
import { beginTest, endTest } from "./logs/runner.js";
import { captures, type Scope } from "./logs/scopes.js";
import { createSerializer } from "./snapshots/create-serializer.js";

declare module "expect" {
  interface Matchers<R extends void | Promise<void>> extends LogMatchers<R> {}
}

declare global {
  namespace jest {
    interface Matchers<R> extends LogMatchers<R> {}
  }
}

interface TestEvent {
  readonly name: string;
  readonly test: { readonly concurrent: boolean; readonly errors: unknown[]; readonly asyncError: Error };
}

// The list behind jest-circus's `addEventHandler`, a package that a strict installer does not let this one import.
// Hooks would not do: they are not told whether the test failed.
const handlers: ((event: TestEvent) => void)[] | undefined = Reflect.get(globalThis, Symbol.for("EVENT_HANDLERS"));
if (!handlers)
  throw new Error("typeprint/jest belongs in setupFilesAfterEnv, and needs Jest 30 with its default runner");

expect.addSnapshotSerializer(createSerializer());
expect.extend({ toHaveLogged: toHaveLogged as never });

/** What Jest's own asynchronous context says of the running test. Early releases of 30 know only its name. */
function runningKey(): unknown {
  const state = expect.getState() as { currentTestIdentity?(): unknown; currentConcurrentTestName?(): unknown };
  return state.currentTestIdentity?.() ?? state.currentConcurrentTestName?.();
}

const scopesByKey = new Map<unknown, Scope>();
captures().runningTest = () => scopesByKey.get(runningKey());

const scopesByTest = new Map<object, Scope>();

function start({ test }: TestEvent): void {
  const scope = beginTest(expect, expect.getState().testPath, test.concurrent);
  scopesByTest.set(test, scope);
  if (runningKey() !== undefined) scopesByKey.set(runningKey(), scope);
}

function finish({ test }: TestEvent): void {
  const scope = scopesByTest.get(test);
  scopesByTest.delete(test);
  scopesByKey.delete(runningKey());
  const messages = test.errors.flat().map((error) => (error as Error | undefined)?.message);
  const text = scope && endTest(scope, messages.length > 0 ? messages.join("\n") : undefined);
  if (!text) return;
  // Jest made `asyncError` where the test is declared.
  const frames = /\n\s+at [\s\S]*/.exec(`${test.asyncError.stack}`)?.[0] ?? "";
  test.errors.push(Object.assign(new Error(text), { stack: text + frames }));
}

handlers.push((event) => {
  try {
    if (event.name === "test_started") start(event);
    else if (event.name === "test_done") finish(event);
  } catch (error) {
    event.test.errors.push(error);
  }
});
