import { inspect, isDeepStrictEqual, format as printf } from "node:util";
import { format as jestFormat } from "pretty-format";
import { expect, test } from "vitest";
import { reactive } from "vue";
import { formatSnapshot, prettyFormat, secret, t } from "../../src/index.js";

const key = secret("sk_live_8841");

test.each([
  ["prettyFormat", () => prettyFormat({ key }), "{ key: <redacted> }"],
  ["a root", () => prettyFormat(key), "<redacted>"],
  ["a Map's key", () => prettyFormat(new Map([[key, 1]])), "Map(1) { <redacted> => 1 }"],
  ["a snapshot", () => formatSnapshot([key], { getters: "all" }), "[\n  <redacted>,\n]"],
  ["Zig", () => prettyFormat({ key }, { notation: "zig" }), "struct {\n\t.key = <redacted>,\n}"],
  ["a declared struct", () => prettyFormat(key, { type: t.struct("Secret", {}) }), "<redacted>"],
  ["a rule that keeps", () => prettyFormat({ key }, { redact: { key: "key", keep: 4 } }), "{ key: <redacted> }"],
  ["util.inspect", () => inspect({ key }), "{ key: <redacted> }"],
  ["printf", () => printf("%s %j %d", key, key, key), '<redacted> "<redacted>" NaN'],
  ["JSON", () => JSON.stringify({ key }), '{"key":"<redacted>"}'],
  ["a template", () => `${key} ${String(key)} ${[key].join()}`, "<redacted> <redacted> <redacted>"],
  ["pretty-format", () => jestFormat(key), '"<redacted>"'],
])("a secret in %s", (_, print, text) => expect(print()).toBe(text));

test("a printer that ignores hooks, or a copy, has nothing to show", () => {
  const raw = { customInspect: false, showHidden: true, getters: true, depth: null };
  expect(inspect(key, raw) + prettyFormat({ ...key }) + key.reveal).not.toContain("8841");
});

test("reveal gives the value itself, also behind a proxy or detached", () => {
  const value = {};
  const { reveal } = secret(value);
  expect(reveal()).toBe(value);
  expect(reactive({ key }).key.reveal()).toBe("sk_live_8841");
});

test("different secrets are never taken for equal, nor cloned without their value", () => {
  expect(isDeepStrictEqual(secret(1), secret(2))).toBe(false);
  expect(() => structuredClone(key)).toThrow("could not be cloned");
});
