// The set-up file for Vitest: `setupFiles: ["typeprint/vitest"]`.
import * as vitest from "vitest";
import { secretEquality } from "./assertions/failure.js";
import { explainFailures, watchSnapshots } from "./assertions/in-vitest.js";
import { type LogMatchers, toHaveLogged } from "./logs/matcher.js";
import { appendTo, beginTest, contextOf, endTest } from "./logs/runner.js";
import { captures, type Scope } from "./logs/scopes.js";
import { createSerializer } from "./snapshots/create-serializer.js";

declare module "vitest" {
  // Its type parameters differ between releases of Vitest. All have defaults, so they may be left out.
  interface Matchers extends LogMatchers<void> {}
}

type Task = { readonly concurrent?: boolean | undefined; readonly suite?: Task | undefined };
type Test = vitest.TestContext["task"];

const isConcurrent = (task: Task | undefined): boolean => !!task && (!!task.concurrent || isConcurrent(task.suite));

const { expect, aroundEach, beforeEach, chai } = vitest;
if (!expect.addEqualityTesters || !vitest.onTestFinished) {
  throw new Error("typeprint/vitest needs Vitest 3 or later; typeprint/serializer also works in older ones");
}

expect.addSnapshotSerializer(createSerializer());
expect.addEqualityTesters([secretEquality as never]);
expect.extend({ toHaveLogged: toHaveLogged as never });
explainFailures(chai, () => contextOf(expect));
watchSnapshots(chai);

/** Opens the capture of one try of a test. `finish` throws if the test has passed but logged an error. */
function start(task: Test): { scope: Scope; finish: () => void } {
  // Errors of earlier tries stay in the list.
  const earlier = task.result?.errors?.length ?? 0;
  const scope = beginTest(expect, task.file.filepath, isConcurrent(task));
  const finish = (): void => {
    const error = task.result?.errors?.slice(earlier).at(-1);
    const isSkipped = task.result?.state === "skip";
    const text = endTest(scope, error || isSkipped ? `${error?.message}` : undefined);
    if (!text || isSkipped) return;
    // The place that makes this error says nothing about the test.
    if (!error) throw Object.assign(new Error(text), { stack: "" });
    // As part of the error the logs are printed under the right test, and only if it fails in the end.
    appendTo(error, text);
  };
  return { scope, finish };
}

/** Vite resolves a literal specifier even in code that never runs, and Vitest 5 has dropped entries. */
const importEntry = (name: string) => import(/* @vite-ignore */ ["vitest", name].join("/"));

if (aroundEach as unknown) {
  aroundEach(async (runTest, { task }) => {
    const { scope, finish } = start(task);
    // Vitest records a failure of the test instead of rejecting.
    await captures().context.run(scope, runTest);
    finish();
  });
} else {
  // Before Vitest 4.1 no hook gives a test an asynchronous context, so its function is wrapped.
  beforeEach(async ({ task, onTestFinished }) => {
    const { getFn, setFn } = await importEntry("suite");
    const { scope, finish } = start(task);
    const runTest = getFn(task);
    setFn(task, () => captures().context.run(scope, runTest));
    onTestFinished(() => {
      setFn(task, runTest);
      finish();
    });
  });
}
