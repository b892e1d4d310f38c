import { expect, test } from "vitest";
import { configureTracing, csvSpans, span } from "../../../src/trace/index.js";
import { scratchFolder, stderrLines } from "../../log/harness.js";
import { traceTo } from "../harness.js";

test("a row opens and a row closes each span, on stderr or in a file", () => {
  const { path, read } = scratchFolder();
  const stderr = stderrLines();
  traceTo([csvSpans(), csvSpans(path("out/spans.csv"))]);
  span("outer", () => span("inner").close());
  const rows = [";tp;1000;0;outer", ";tp;2000;0;inner", ";tp;3000;1;inner", ";tp;4000;1;outer"];
  expect(stderr).toEqual(rows);
  expect(read("out/spans.csv")).toBe(`${rows.join("\n")}\n`);
});

test.each([
  ["GET /users/7", "GET /users/7"],
  ["a;b", '"a;b"'],
  ["a,=1+1", '"a,=1+1"'],
  ['say "hi"', '"say ""hi"""'],
  ["a\nb\t=1", "a\\nb\\t=1"],
  ...["=1+1", "+1", "-x", "@SUM(A1)", " =1", "007", "1/2", "TRUE", "MARCH1", "'a"].map((name) => [name, `'${name}`]),
  ['=A("x")', `"'=A(""x"")"`],
])("the name %j stays one cell of text", (name, cell) => {
  const rows = [];
  traceTo(csvSpans((row) => rows.push(row)));
  span(name).close();
  expect(rows).toEqual([`;tp;1000;0;${cell}\n`, `;tp;2000;1;${cell}\n`]);
});

test("a closed file is not written to", () => {
  const { path, read } = scratchFolder();
  const warnings = stderrLines();
  const writer = csvSpans(path("spans.csv"));
  traceTo(writer);
  configureTracing();
  traceTo(writer);
  span("a").close();
  expect([read("spans.csv"), warnings]).toEqual(["", [expect.stringContaining("it was closed")]]);
  configureTracing();
});
