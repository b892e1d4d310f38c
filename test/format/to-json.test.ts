import { describe, expect, test } from "vitest";
import { format, formatSnapshot, jsonFormat, lineFormat, prettyFormat, shape, t } from "../../src/index.js";

const recordOf = (...args) => ({ time: 0, level: "info", scope: "", args, fields: {} });
const lineOf = (record, pretty) => JSON.parse(jsonFormat({ pretty })(record));
const json = (value, pretty) => lineOf(recordOf("a", { value }), pretty).value;
const snapshot = (value, options) => formatSnapshot(value, { layout: "line", ...options });

function giving(toJSON) {
  class Box {}
  Box.prototype.toJSON = toJSON;
  return new Box();
}

class User {
  name = "Ada";
  hash = "$2b$";
  toJSON() {
    return { name: this.name };
  }
}

class Id {
  #text = "a-7";
  toJSON() {
    return this.#text;
  }
}

class Account {
  id = 1;
  #balance = 5;
  get balance() {
    return this.#balance;
  }
  get label() {
    return `No. ${this.id}`;
  }
}

describe("a JSON line", () => {
  test.each([
    ["an instance", new User()],
    ["a string", new Id()],
    ["a list", giving(() => [1, new User()])],
    ["nothing", { a: giving(() => undefined), b: [giving(() => undefined)] }],
    ["null", giving(() => null)],
    ["a plain object's own method", { hash: 1, toJSON: () => ({ id: 2 }) }],
    ["the key", { here: giving((key) => key), list: [giving((key) => key)] }],
    [
      "the value itself",
      Object.assign(
        giving(function () {
          return this;
        }),
        { a: 1 },
      ),
    ],
    ["getters and setters", { account: new Account(), set a(_) {} }],
  ])("has what JSON.stringify gives: %s", (_, value) => {
    expect(json(value)).toEqual(JSON.parse(JSON.stringify(value)));
  });

  test("honours it in the message, the last argument and bound fields too", () => {
    const last = { hash: 1, toJSON: () => ({ id: 2 }) };
    expect(lineOf({ ...recordOf("for", new User(), last), fields: { user: new User() } })).toMatchObject({
      message: 'for User { name: "Ada" }',
      id: 2,
      user: { name: "Ada" },
    });
    expect(jsonFormat()(recordOf("for", new User(), last))).not.toContain("hash");
  });

  test("prefers hooks, and our forms for errors, bytes and collections", () => {
    const toJSON = () => "theirs";
    expect(json(Object.assign(new User(), { [format]: () => "ours" }))).toBe("ours");
    expect(json(new User(), { formatters: [[User, () => "ours"]] })).toBe("ours");
    expect(json(Buffer.from("hi"))).toBe("6869");
    expect(
      json(Object.setPrototypeOf(new Set([1]), Object.create(Set.prototype, { toJSON: { value: toJSON } }))),
    ).toEqual([1]);
    expect(json(Object.defineProperty(new Error("down"), "toJSON", { value: toJSON })).message).toBe("down");
  });

  test("applies redaction, declared secrets, limits and cycles to the result", () => {
    class Card {
      static [shape] = t.struct("Card", { pin: t.secret });
      toJSON() {
        return { pin: 1, token: 2, list: [1, 2, 3, 4, 5], self: this };
      }
    }
    expect(json(new Card(), { redact: "value.token", maxItems: 4 })).toEqual({
      pin: "<redacted>",
      token: "<redacted>",
      list: [1, 2, 3, 4, "<1 more>"],
      self: "<cycle: $.value>",
    });
  });

  test("contains one that throws or recurses, and shows no field then", () => {
    const failing = Object.assign(
      giving(() => {
        throw new Error("no");
      }),
      { hash: 1 },
    );
    expect(json(failing)).toBe('<threw Error("no")>');
    expect(
      json(
        giving(function () {
          return JSON.stringify(this);
        }),
      ),
    ).toMatch(/^<threw RangeError/);
    const endless = () => ({ next: giving(endless) });
    expect(json(giving(endless), { maxDepth: 3 })).toEqual({ next: { next: { "<more>": "<1 more>" } } });
  });
});

test("the option turns it on for text, and off", () => {
  expect(prettyFormat(new User())).toBe('User { name: "Ada", hash: "$2b$" }');
  expect(prettyFormat([new User(), new Id()], { toJSON: true })).toBe('[User { name: "Ada" }, Id("a-7")]');
  expect(json(new User(), { toJSON: false })).toEqual({ name: "Ada", hash: "$2b$" });
  expect(snapshot(new Id(), { toJSON: false })).toBe("Id {}");
});

describe("a snapshot is never blind", () => {
  class Box {
    #n = 3;
    get n() {
      return this.#n;
    }
  }

  test.each([1, 2])("in version %i", (version) => {
    expect(snapshot([new Id(), new Box()], { version })).toBe('[Id("a-7"), Box { n: 3 }]');
    expect(snapshot(new User(), { version })).toBe('User { hash: "$2b$", name: "Ada" }');
  });

  test("but keeps its text in version 1 if toJSON has nothing to give", () => {
    class Draft {
      toJSON() {
        throw "unsaved";
      }
    }
    expect(snapshot([new Draft(), new Proxy(new Date(0), {})])).toBe("[Draft {}, Date {}]");
    expect(snapshot(new Draft(), { version: 2 })).toBe('<threw "unsaved">');
  });

  test("and has getters beside fields from version 2", () => {
    expect(snapshot(new Account())).toBe("Account { id: 1 }");
    expect(snapshot(new Account(), { version: 2 })).toBe('Account { balance: 5, id: 1, label: "No. 1" }');
  });

  test("while other text runs no getter, and marks those that read private state", () => {
    expect(prettyFormat([new Id(), new Box(), new Account()])).toBe(
      "[Id {}, Box { n: <getter> }, Account { id: 1, balance: <getter> }]",
    );
  });
});

test("a setter alone says so", () => {
  expect(prettyFormat({ set a(_) {} })).toBe("{ a: <setter> }");
});

test("an error's name and message are always read", () => {
  class Late extends Error {
    get name() {
      return "Timeout";
    }
    get message() {
      return "after 5 s";
    }
  }
  const failing = Object.defineProperty(new Error(), "message", {
    get: () => {
      throw "no";
    },
  });
  expect(prettyFormat([new Late(), failing], { stack: false })).toBe(
    '[Late("after 5 s") { name: "Timeout" }, Error(<threw "no">)]',
  );
  expect(snapshot(new Late())).toBe('Late("after 5 s")');
});

test("a message is cut at maxOutput, with a count", () => {
  const record = recordOf("x".repeat(30e6));
  const expected = `${"x".repeat(200_000)} <29800000 more>`;
  expect(lineFormat({ timestamp: false, level: false })(record) === expected).toBe(true);
  expect(lineOf(record).message === expected).toBe(true);
});

test("the work on a sparse array follows its items", () => {
  let asked = 0;
  const sparse = [];
  for (let index = 0; index < 2000; index++) sparse[index * 1000] = index;
  const getOwnPropertyDescriptor = (target, key) => ++asked && Reflect.getOwnPropertyDescriptor(target, key);
  expect(snapshot(new Proxy(sparse, { getOwnPropertyDescriptor }))).toMatch(/^\[0, <999 holes>, 1, .*, 1999\]$/);
  expect(asked).toBeLessThan(10 * 2000);
});
