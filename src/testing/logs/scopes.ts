import { holdConfiguration, setIntercept } from "../../log/configure.js";
import { type LogRecord, typesOf, withTypes } from "../../log/record.js";
import { type ContextStorage, createContextStorage } from "../../platform/async-context.js";
import { shared } from "../../platform/shared.js";
import type { LogBuffer } from "./buffer.js";
import type { LogCapture } from "./capture.js";
import { type Entry, entryOf } from "./entry.js";
import type { TestCase } from "./test-case.js";

// Who gets a record. Captures form a tree, and a record belongs to the nearest open one in its asynchronous context.
// From there it moves down for as long as exactly one child takes records from outside its own context.

interface Parent {
  readonly children: Set<Scope>;
  /** Puts back the configuration that the first of the present children found. */
  restore?: (() => void) | undefined;
}

/** A capture's place in the tree. */
export interface Scope extends Parent {
  readonly parent: Scope | undefined;
  readonly buffer: LogBuffer;
  readonly capture: LogCapture;
  /** Set on the capture of a test. Those inside it find it through `parent`. */
  readonly test: TestCase | undefined;
  /** The sinks get its records too. */
  readonly forwards: boolean;
  takesOutside: boolean;
  isOpen: boolean;
}

interface Captures extends Parent {
  readonly context: ContextStorage<Scope | undefined>;
  /** For a runner that follows the context of its tests itself. */
  runningTest?: () => Scope | undefined;
}

/** Shared, since a set-up file and a test may load different copies of typeprint. */
export const captures = (): Captures =>
  shared<Captures>("captures", () => ({ children: new Set(), context: createContextStorage() }));

/** Starts the scope of each record of `testLog`. No scope that a person types has this character. */
export const ASIDE = "\0";

function onlyTaker({ children }: Parent): Scope | undefined {
  const takers = [...children].filter((child) => child.isOpen && child.takesOutside);
  return takers.length === 1 ? takers[0] : undefined;
}

/** The nearest open capture in the context of the running code. */
function scopeInContext(): Scope | undefined {
  const { context, runningTest } = captures();
  let scope = context.getStore();
  while (scope && !scope.isOpen) scope = scope.parent;
  const test = runningTest?.();
  return scope ?? (test?.isOpen ? test : undefined);
}

/** The capture that would get a record logged here and now. */
export function currentScope(): Scope | undefined {
  let scope = scopeInContext();
  for (let next = onlyTaker(scope ?? captures()); next; next = onlyTaker(next)) scope = next;
  return scope;
}

/** The capture inside which a new one would lie. */
export function enclosingScope(): Scope | undefined {
  const taker = onlyTaker(captures());
  return scopeInContext() ?? (taker?.test ? taker : undefined);
}

export function testAround(scope: Scope | undefined): TestCase | undefined {
  return scope && (scope.test ?? testAround(scope.parent));
}

function receive(record: LogRecord): boolean {
  const scope = currentScope();
  const test = testAround(scope);
  if (record.scope.startsWith(ASIDE)) {
    test?.show(entryOf(withTypes({ ...record, scope: record.scope.slice(ASIDE.length) }, typesOf(record))));
    return true;
  }
  if (!scope) return false;
  const entry: Entry = entryOf(record);
  test?.show(entry);
  const dropped = scope.buffer.add(entry);
  if (dropped) scope.test?.lose(dropped);
  return !scope.forwards;
}

export function openScope(scope: Scope): void {
  const parent = scope.parent ?? captures();
  if (captures().children.size === 0) setIntercept(receive);
  parent.restore ??= holdConfiguration();
  parent.children.add(scope);
}

/** A closed capture stays in the tree until the last one inside it has closed, so that they restore in order. */
export function closeScope(scope: Scope): void {
  scope.isOpen = false;
  const parent = scope.parent ?? captures();
  if (scope.children.size > 0 || !parent.children.delete(scope) || parent.children.size > 0) return;
  parent.restore?.();
  parent.restore = undefined;
  if (!scope.parent) setIntercept(undefined);
  else if (!scope.parent.isOpen) closeScope(scope.parent);
}

/** Closes a capture together with those that were left open inside it. */
export function closeTree(scope: Scope): void {
  for (const child of [...scope.children]) closeTree(child);
  closeScope(scope);
}
