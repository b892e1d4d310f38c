import fc from "fast-check";
import { expect, test } from "vitest";
import { chromeSpans, configureTracing, span } from "../../../src/trace/index.js";
import { scratchFolder } from "../../log/harness.js";
import { project } from "../../support/project.js";
import { traceTo } from "../harness.js";

const spansIn = (text) => JSON.parse(text).filter(({ ph }) => ph !== "M");

test("the file is valid after every span, with times in microseconds and children on their parent's thread", () => {
  const { path, read } = scratchFolder();
  traceTo(chromeSpans(path("trace.json")), 1500);
  expect(spansIn(read("trace.json"))).toEqual([]);
  const outer = span('é "outer"');
  expect(() => span("inner", () => JSON.parse("{"))).toThrow();
  expect(spansIn(read("trace.json"))).toHaveLength(1);
  outer.close();
  const common = { ph: "X", pid: process.pid, tid: 1 };
  expect(spansIn(read("trace.json"))).toEqual([
    { ...common, name: "inner", ts: 3, dur: 1.5, args: { id: outer.id + 1, parent: outer.id, failed: true } },
    { ...common, name: 'é "outer"', ts: 1.5, dur: 4.5, args: { id: outer.id } },
  ]);
});

test("however spans overlap, those on one thread nest, and only under their ancestors", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.nat()), { maxLength: 60, size: "max" }), (steps) => {
      let text = "";
      const writer = chromeSpans((piece) => {
        text += piece;
      });
      const all = [];
      const open = [];
      for (const [time, [opens, choice]] of steps.entries()) {
        if (opens || open.length === 0) {
          const parent = all[choice % (all.length + 1)];
          const record = { id: all.length + 1, parent: parent?.id, name: "", start: time * 1000 };
          all.push(record);
          open.push(record);
          writer.start(record, parent);
        } else writer.end(open.splice(choice % open.length, 1)[0], { time: time * 1000 });
      }
      writer.close();
      const events = spansIn(text).map((event) => ({ ...event, end: event.ts + (event.dur ?? Infinity) }));
      const isUnder = (id, ancestor) => id === ancestor || (id !== undefined && isUnder(all[id - 1].parent, ancestor));
      const clashes = (outer, inner) =>
        outer.tid === inner.tid &&
        outer.ts < inner.ts &&
        inner.ts < outer.end &&
        (inner.end > outer.end || !isUnder(inner.args.id, outer.args.id));
      expect(events).toHaveLength(all.length);
      expect(events.filter((outer) => events.some((inner) => clashes(outer, inner)))).toEqual([]);
    }),
    { seed: 11, numRuns: 300 },
  );
});

test("spans that follow each other share a thread", () => {
  const pieces = [];
  traceTo(chromeSpans((piece) => pieces.push(piece)));
  for (const name of "abc") span(name).close();
  configureTracing();
  expect(spansIn(pieces.join("")).map(({ tid }) => tid)).toEqual([1, 1, 1]);
});

test.each([
  ["process.exit()", ["X done", "B open"]],
  ['process.kill(process.pid, "SIGINT")', ["X done"]],
])("the trace survives %s", (ending, expected) => {
  const app = project({
    "main.js": `import { chromeSpans, configureTracing, span } from "typeprint/trace";
      configureTracing({ writer: chromeSpans("out/trace.json") });
      span("open");
      span("done").close();
      setInterval(() => {}, 1000);
      ${ending};`,
  });
  app.node("main.js");
  expect(spansIn(app.read("out/trace.json")).map(({ ph, name }) => `${ph} ${name}`)).toEqual(expected);
});

test("a path that cannot be opened throws at set-up", () => {
  const folder = scratchFolder().path(".");
  expect(() => chromeSpans(folder)).toThrow(`typeprint: cannot open ${folder}: `);
});
