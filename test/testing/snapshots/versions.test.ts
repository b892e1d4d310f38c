import { afterEach, expect, test, vi } from "vitest";
import { formatSnapshot, log } from "../../../src/index.js";
import { createSerializer, logs } from "../../../src/testing/index.js";

afterEach(() => void vi.unstubAllEnvs());

class Account {
  id = 1;
  #balance = 5;
  get balance() {
    return this.#balance;
  }
}

const TEXTS = { 1: "Account {\n  id: 1,\n}", 2: "Account {\n  balance: 5,\n  id: 1,\n}" };
const LINES = { 1: "Account { id: 1 }", 2: "Account { balance: 5, id: 1 }" };

test.each([
  [undefined, undefined, 1],
  [undefined, 2, 2],
  ["2", undefined, 2],
  ["2", 1, 1],
])("with the variable at %s and the option at %s, the version is %s", (variable, version, chosen) => {
  vi.stubEnv("TYPEPRINT_SNAPSHOT_VERSION", variable);
  log.info(new Account());
  expect(createSerializer({ version }).format(new Account())).toBe(TEXTS[chosen]);
  expect(logs().text({ version })).toBe(`[1970-01-01 00:00:00] [info]: ${LINES[chosen]}`);
  expect(formatSnapshot(new Account(), { version })).toBe(TEXTS[version ?? 1]);
});

test("a version that does not exist is refused", () => {
  expect(() => logs().text({ version: 3 })).toThrow('option "version" must be');
  vi.stubEnv("TYPEPRINT_SNAPSHOT_VERSION", "two");
  log.info("still captured");
  const message = 'TYPEPRINT_SNAPSHOT_VERSION must be 1 or 2, not "two"';
  expect(() => createSerializer().format(1)).toThrow(message);
  expect(() => logs().text()).toThrow(message);
  expect(logs()).toHaveLogged("still captured");
});

test("a capture's text is not blind to private state", () => {
  class Id {
    #text = "a1";
    toJSON() {
      return this.#text;
    }
  }
  log.info(new Id());
  expect(logs().text()).toBe('[1970-01-01 00:00:00] [info]: Id("a1")');
});
