// The set-up file for Vitest: `setupFiles: ["typeprint/vitest"]`.
import * as vitest from "vitest";
import { type LogMatchers, toHaveLogged } from "./logs/matcher.js";
import { beginTest, endTest } from "./logs/runner.js";
import { captures } from "./logs/scopes.js";
import { createSerializer } from "./snapshots/create-serializer.js";

declare module "vitest" {
  // biome-ignore lint/suspicious/noExplicitAny: merged declarations must have the same type parameters
  interface Matchers<T = any> extends LogMatchers<T> {}
}

type Task = { readonly concurrent?: boolean | undefined; readonly suite?: Task | undefined };

const isConcurrent = (task: Task | undefined): boolean => !!task && (!!task.concurrent || isConcurrent(task.suite));

const { expect, aroundEach } = vitest;
if (!aroundEach) throw new Error("typeprint/vitest needs Vitest 4.1 or later; typeprint/serializer also works in 4.0");

expect.addSnapshotSerializer(createSerializer());
expect.extend({ toHaveLogged: toHaveLogged as never });

aroundEach(async (runTest, { task }) => {
  // Errors of earlier tries stay in the list.
  const earlier = task.result?.errors?.length ?? 0;
  const scope = beginTest(expect, task.file.filepath, isConcurrent(task));
  // Vitest records a failure of the test instead of rejecting.
  await captures().context.run(scope, runTest);
  const error = task.result?.errors?.slice(earlier).at(-1);
  const isSkipped = task.result?.state === "skip";
  const text = endTest(scope, error || isSkipped ? `${error?.message}` : undefined);
  if (!text || isSkipped) return;
  // The place that makes this error says nothing about the test.
  if (!error) throw Object.assign(new Error(text), { stack: "" });
  // As part of the error the logs are printed under the right test, and only if it fails in the end. Some reporters
  // print the message and others the stack.
  error.stack &&= error.stack.replace(/(?=\n\s+at )|$/, () => `\n\n${text}`);
  error.message = `${error.message}\n\n${text}`;
});
