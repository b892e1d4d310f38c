// The set-up file for Jest: `setupFilesAfterEnv: ["typeprint/jest"]`.
import { afterEach, beforeAll, beforeEach, expect } from "@jest/globals";
import { secretEquality } from "./assertions/failure.js";
import { explainFailures } from "./assertions/in-jest.js";
import { type JestTest, watchTests } from "./logs/jest-29.js";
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

/** What Jest's own asynchronous context says of the running test. Before late releases of 30 it knows only its name. */
function runningKey(): unknown {
  const state = expect.getState() as { currentTestIdentity?(): unknown; currentConcurrentTestName?(): unknown };
  return state.currentTestIdentity?.() ?? state.currentConcurrentTestName?.();
}

const scopesByKey = new Map<unknown, Scope>();
const scopesByTest = new Map<object, Scope>();

function start(test: JestTest): Scope {
  const scope = beginTest(expect, expect.getState().testPath, test.concurrent);
  scopesByTest.set(test, scope);
  if (runningKey() !== undefined) scopesByKey.set(runningKey(), scope);
  return scope;
}

/** Gives the error to add to the test. `thrown` is a failure that Jest has yet to record. */
function finish(test: JestTest, ...thrown: unknown[]): Error[] {
  const scope = scopesByTest.get(test);
  scopesByTest.delete(test);
  scopesByKey.delete(runningKey());
  const messages = [...test.errors.flat(), ...thrown].map((error) => (error as Error | undefined)?.message);
  const text = scope && endTest(scope, messages.length > 0 ? messages.join("\n") : undefined);
  if (!text) return [];
  // Jest made `asyncError` where the test is declared.
  const frames = /\n\s+at [\s\S]*/.exec(`${test.asyncError.stack}`)?.[0] ?? "";
  return [Object.assign(new Error(text), { stack: text + frames })];
}

function handle({ name, test }: { readonly name: string; readonly test: JestTest }): void {
  try {
    if (name === "test_started") start(test);
    else if (name === "test_done") test.errors.push(...finish(test));
  } catch (error) {
    test.errors.push(error);
  }
}

// The list behind jest-circus's `addEventHandler`, a package that a strict installer does not let this one import.
const handlers: (typeof handle)[] | undefined = Reflect.get(globalThis, Symbol.for("EVENT_HANDLERS"));
const isWatching = handlers?.push(handle) ?? watchTests({ beforeAll, beforeEach, afterEach }, { start, finish });
if (!isWatching || !expect.addEqualityTesters) {
  throw new Error("typeprint/jest belongs in setupFilesAfterEnv, and needs Jest 29.4 or later with its default runner");
}

captures().runningTest = () => scopesByKey.get(runningKey());
expect.addSnapshotSerializer(createSerializer());
expect.addEqualityTesters([secretEquality as never]);
expect.extend({ toHaveLogged: toHaveLogged as never });
explainFailures();
