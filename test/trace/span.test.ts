import { describe, expect, test, vi } from "vitest";
import { instrument, span } from "../../src/trace/index.js";
import { project } from "../support/project.js";
import { tracedEvents, traceTo } from "./harness.js";

const pause = () => new Promise(setImmediate);
const starts = (events) => events.filter((event) => event.startsWith("start"));

test("while tracing is off, work runs as it is and spans are one shared object", () => {
  const promise = Promise.resolve();
  expect(span("a", () => promise)).toBe(promise);
  expect(instrument(() => promise)()).toBe(promise);
  using first = span("a");
  expect(span("b")).toBe(first);
  expect(first.id).toBe(0);
});

describe("an open span", () => {
  test("is a parent until close or the end of its block, and ends once", () => {
    const events = tracedEvents();
    const outer = span("outer");
    {
      using inner = span("inner");
      expect(inner).toMatchObject({ id: outer.id + 1, parent: outer.id });
    }
    span("next", () => {});
    outer.close();
    outer.close();
    span("alone").close();
    expect(events.join(", ")).toBe(
      "start outer, start inner in outer, end inner, start next in outer, end next, end outer, start alone, end alone",
    );
  });

  test("stays the parent across an await, in each of two concurrent tasks", async () => {
    const events = tracedEvents();
    async function task(name) {
      using _ = span(name);
      await pause();
      span(`step of ${name}`).close();
    }
    await Promise.all(["a", "b"].map((name) => span("task", () => task(name))));
    expect(starts(events).slice(2)).toEqual([
      "start task",
      "start b in task",
      "start step of a in a",
      "start step of b in b",
    ]);
  });
});

describe("a span with a function", () => {
  test("tells concurrent work apart by id and parent", async () => {
    const ended = [];
    traceTo({ end: (record) => ended.push(record) });
    const request = (name) => span(name, () => pause().then(() => span("query", pause)));
    await span("all", () => Promise.all([request("a"), request("b")]));
    const nameOf = (id) => ended.find((record) => record.id === id)?.name;
    expect(new Set(ended.map(({ id }) => id)).size).toBe(5);
    expect(ended.map(({ name, parent }) => `${nameOf(parent)}/${name}`).sort()).toEqual([
      "a/query",
      "all/a",
      "all/b",
      "b/query",
      "undefined/all",
    ]);
  });

  test("passes on results and errors, and ends when the promise settles", async () => {
    const events = tracedEvents();
    const error = new Error("boom");
    const fail = () => {
      throw error;
    };
    expect(span("returns", () => 1)).toBe(1);
    expect(() => span("throws", fail)).toThrow(error);
    const waiting = span("resolves", async () => 2);
    expect(events.at(-1)).toBe("start resolves");
    expect(await waiting).toBe(2);
    await expect(span("rejects", async () => fail())).rejects.toBe(error);
    expect(events.filter((_, index) => index % 2)).toEqual([
      "end returns",
      "fail throws",
      "end resolves",
      "fail rejects",
    ]);
  });

  test("keeps a promise that has extras, and does not start a lazy thenable", async () => {
    const events = tracedEvents();
    const cancellable = Object.assign(pause(), { cancel() {} });
    // biome-ignore lint/suspicious/noThenProperty: a query builder has one
    const query = { then: vi.fn() };
    expect(span("cancellable", () => cancellable)).toBe(cancellable);
    expect(span("query", () => query)).toBe(query);
    await cancellable;
    expect(query.then).not.toHaveBeenCalled();
    expect(events).toEqual(["start cancellable", "start query", "end query", "end cancellable"]);
  });

  test("leaves an unhandled rejection unhandled", () => {
    const { status, stderr } = project({
      "main.js": `import { configureTracing, span } from "typeprint/trace";
        configureTracing({ writer: { end() {} } });
        span("work", async () => { throw new Error("boom"); });`,
    }).node("main.js");
    expect([status, stderr]).toEqual([1, expect.stringContaining("Error: boom")]);
  });
});

describe("instrument", () => {
  test("keeps this, the arguments, the name, the length and other properties", () => {
    function add(left, right) {
      return this.base + left + right;
    }
    const counter = { base: 1, add: instrument(Object.assign(add, { unit: "m" })) };
    expect(counter.add(2, 3)).toBe(6);
    const events = tracedEvents();
    expect(counter.add(2, 3)).toBe(6);
    instrument(add, "sum").call(counter);
    instrument(() => {})();
    expect(starts(events)).toEqual(["start add", "start sum", "start <anonymous>"]);
    expect([counter.add.name, counter.add.length, counter.add.unit]).toEqual(["add", 2, "m"]);
  });

  test("keeps the type, also of a generic or overloaded function and one with a this", () => {
    const app = project(
      {
        "main.ts": `
          import { instrument, span } from "typeprint/trace";
          declare function parse(text: string): number;
          declare function parse(text: null): null;
          const first = instrument(<Item>(items: Item[]) => items[0]);
          const size = instrument(async function (this: { size: number }) { return this.size; });
          export const results: [string, null, Promise<number>, Promise<number>] =
            [first(["a"]), instrument(parse)(null), size.call({ size: 1 }), span("a", async () => 1)];
          // @ts-expect-error
          instrument(parse)(1);
          // @ts-expect-error
          size();
          using _ = span("block");`,
        "tsconfig.json":
          '{ "compilerOptions": { "strict": true, "module": "nodenext", "target": "es2022", "noEmit": true } }',
      },
      ["typescript"],
    );
    expect(app.node("node_modules/typescript/bin/tsc")).toMatchObject({ status: 0, stdout: "" });
  });
});

test("wrong arguments are refused", () => {
  expect(() => span("a", Promise.resolve())).toThrow("must be a function");
  expect(() => instrument("a")).toThrow("instrument needs a function");
  expect(() => instrument(() => {}, 1)).toThrow("name must be a string");
});
