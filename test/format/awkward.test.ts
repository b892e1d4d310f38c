import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { format, formatSnapshot, prettyFormat } from "../../src/index.js";

const line = (value, options) => prettyFormat(value, { layout: "line", stack: false, ...options });

const fail = (thrown) => () => {
  throw thrown;
};

/** Counts how often anything is asked of `target`. */
function watched(target) {
  const seen = { count: 0 };
  const counted =
    (name) =>
    (...args) => {
      seen.count++;
      return Reflect[name](...args);
    };
  const traps = {
    ownKeys(list) {
      seen.count += Object.keys(list).length;
      return Reflect.ownKeys(list);
    },
    get: counted("get"),
    has: counted("has"),
    getOwnPropertyDescriptor: counted("getOwnPropertyDescriptor"),
  };
  return [new Proxy(target, traps), seen];
}

describe("size", () => {
  test.each([{}, { layout: "line" }, { layout: "expanded" }, { notation: "zig" }, { maxDepth: Infinity }])(
    "a value that doubles 40 times stops at maxOutput (%j)",
    (options) => {
      let value = [];
      for (let count = 0; count < 40; count++) value = [value, value];
      const text = prettyFormat(value, options);
      expect(text.length).toBeLessThan(210_000);
      expect(text).toMatch(/<1 more>,?\s*[\]}]$/);
    },
  );

  describe.each([
    ["objects", (next) => ({ next })],
    ["arrays", (next) => [next]],
    ["maps", (next) => new Map([[1, next]])],
    ["hooks", (next) => ({ [format]: (f) => f.struct("Node", { next }) })],
    ["causes", (cause) => Object.assign(Object.create(Error.prototype), { cause })],
  ])("a linked list of 100,000 %s", (_, link) => {
    let list = null;
    for (let count = 0; count < 100_000; count++) list = link(list);

    test("ends in a marker at the nesting cap", () => {
      const text = line(list, { maxDepth: Infinity });
      expect(text.slice(text.indexOf("<")).replaceAll(" ", "")).toMatch(/^<1more>[\]}]{1001}$/);
    });

    test("ends in a marker when it is indented", () => {
      expect(prettyFormat(list, { maxDepth: Infinity }).match(/<.*?>/g)).toEqual(["<1 more>"]);
    });
  });

  test("a deep value keeps its order, its cycles and its secrets", () => {
    const root = {};
    let node = root;
    for (let level = 0; level < 600; level++) node = node.a = { before: [level], a: null, after: [level] };
    node.a = { root: root.a, pin: 1 };
    const levels = Array.from({ length: 600 }, (_, level) => level);
    expect(line(root, { maxDepth: Infinity, redact: `${"a.".repeat(601)}pin` })).toBe(
      `{ a: ${levels.map((level) => `{ before: [${level}], a: `).join("")}{ root: <cycle: $.a>, pin: <redacted> }` +
        `${levels
          .reverse()
          .map((level) => `, after: [${level}] }`)
          .join("")} }`,
    );
  });

  test("a deep value is indented as JSON is", () => {
    let value = [["leaf"], []];
    for (let level = 0; level < 400; level++) value = [["x"], value, ["y"]];
    expect(formatSnapshot(value).replace(/,(\n *\])/g, "$1")).toBe(JSON.stringify(value, null, 2));
  });

  test("a deep value stops at maxOutput whatever the width", () => {
    let value = [];
    for (let level = 0; level < 900; level++) value = [value];
    expect(prettyFormat(value, { width: Infinity, maxDepth: Infinity, maxOutput: 100_000 }).length).toBeLessThan(
      110_000,
    );
  });

  test("holes are counted, not visited", () => {
    const [list, seen] = watched(Object.assign([], { 30000000: 1 }));
    expect(prettyFormat(list)).toBe("[<30000000 holes>, 1]");
    expect(seen.count).toBeLessThan(2000);
  });

  test("only the items that are shown are read", () => {
    const [list, seen] = watched(new Array(1e7).fill(0));
    expect(prettyFormat(list)).toMatch(/<9999500 more>,\n\]$/);
    expect(seen.count).toBeLessThan(2000);
  });

  test("a large buffer or string gives a short text", () => {
    expect(prettyFormat(Buffer.alloc(3e6)).split("\n").slice(17)).toEqual(["  <2999744 more>", "]"]);
    expect(prettyFormat("é".repeat(5e7))).toBe(`"${"é".repeat(10_000)}" <49990000 more>`);
  });
});

describe("proxies and getters", () => {
  test("a revoked proxy leaves its siblings alone", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(prettyFormat({ a: proxy, b: 1 })).toBe("{ a: <revoked proxy>, b: 1 }");
  });

  test.each([
    { port: 80 },
    new (class Config {
      port = 80;
    })(),
  ])("a proxy that throws on unknown keys shows its fields", (target) => {
    const get = (_, key) => (Object.hasOwn(target, key) ? target[key] : fail(new Error("unknown"))());
    expect(prettyFormat(new Proxy(target, { get }))).toMatch(/^(Config )?\{ port: 80 \}$/);
  });

  test("a proxy that refuses everything is a marker", () => {
    expect(prettyFormat([new Proxy({}, { ownKeys: fail(new TypeError("closed")) }), 1])).toBe(
      '[<threw TypeError("closed")>, 1]',
    );
  });

  test("a getter is not run", () => {
    const value = {
      used: 0,
      get next() {
        return ++this.used;
      },
    };
    expect(prettyFormat(value)).toBe("{ used: 0, next: <getter> }");
    expect(value.used).toBe(0);
  });

  test("a getter may throw anything", () => {
    const value = Object.defineProperty({}, "a", { get: fail(null), enumerable: true });
    expect(prettyFormat(value, { getters: "own" })).toBe("{ a: <threw null> }");
  });

  test("a toStringTag that throws is not asked", () => {
    class Shy {
      id = 1;
    }
    Object.defineProperty(Shy.prototype, Symbol.toStringTag, { get: fail(new Error("no")) });
    expect(prettyFormat(new Shy())).toBe("Shy { id: 1 }");
  });
});

describe("impostors", () => {
  test("a class named and tagged Map is an ordinary one", () => {
    const Impostor = runInNewContext(`(class Map { tiles = 4; get [Symbol.toStringTag]() { return "Map" } })`);
    expect(prettyFormat(new Impostor())).toBe("Map { tiles: 4 }");
  });

  test("an object that only inherits from a built-in class is an ordinary one", () => {
    expect(line([Date, RegExp, Uint8Array].map(({ prototype }) => Object.create(prototype)))).toBe(
      "[Date {}, RegExp {}, Uint8Array {}]",
    );
  });

  test("constructor and __proto__ are fields like any other", () => {
    expect(prettyFormat(JSON.parse('{"constructor":null,"__proto__":1}'))).toBe("{ constructor: null, __proto__: 1 }");
  });

  test("inspect and toJSON are not called", () => {
    const value = {
      inspect() {
        throw new Error("called");
      },
      toJSON() {
        throw new Error("called");
      },
    };
    expect(prettyFormat(value)).toBe("{ inspect: function inspect, toJSON: function toJSON }");
  });

  test("a Map is read from its storage, whatever its iterator says", () => {
    class Quiet extends Map {
      *[Symbol.iterator]() {}
    }
    expect(prettyFormat(new Quiet([[1, 2]]))).toBe("Quiet(1) { 1 => 2 }");
  });
});

describe("a hook ends", () => {
  const withHook = (hook) => {
    class Odd {
      id = 1;
    }
    Odd.prototype[format] = hook;
    return new Odd();
  };

  test.each([
    ["throws", fail(new Error("no")), '<threw Error("no")>'],
    [
      "returns this",
      function () {
        return this;
      },
      "Odd { id: 1 }",
    ],
    [
      "returns a new instance",
      function () {
        return new this.constructor();
      },
      "Odd { id: 1 }",
    ],
    [
      "holds this",
      function (f) {
        return f.tuple("Odd", this);
      },
      "Odd(<cycle: $>)",
    ],
  ])("when it %s", (_, hook, text) => expect(prettyFormat(withHook(hook))).toBe(text));

  test("when it prints new instances without end", () => {
    const value = withHook(function () {
      return `(${prettyFormat(new this.constructor())}${prettyFormat(new this.constructor())})`;
    });
    expect(prettyFormat(value).length).toBeLessThan(250_000);
    expect(() => formatSnapshot(value)).toThrow(RangeError);
  });
});

test("an AggregateError among its own errors is a cycle", () => {
  const error = new AggregateError([new Error("a")], "all");
  error.errors.push(error);
  expect(line(error)).toBe('AggregateError("all") { errors: [Error("a"), <cycle: $>] }');
});

test("the same object twice is no cycle", () => {
  const shared = { a: 1 };
  expect(prettyFormat([shared, shared])).toBe("[{ a: 1 }, { a: 1 }]");
});

test("values from another realm print as ours do", () => {
  const source = `[new Map([[1, {}]]), new Set([[]]), new TypeError("x"), new Date(0), /a/g, new (class P { x = 1 })(),
    Uint8Array.of(1), Promise.resolve()]`;
  expect(line(runInNewContext(source))).toBe(
    '[Map(1) { 1 => {} }, Set(1) { [] }, TypeError("x"), Date("1970-01-01T00:00:00.000Z"), /a/g, P { x: 1 }, ' +
      "Uint8Array(1) [01 |.|], Promise <opaque>]",
  );
});

test("a view shows only its own bytes, unsigned", () => {
  expect(prettyFormat(new DataView(Int8Array.of(1, 2, -1, 65, 66, 6).buffer, 2, 3))).toBe(
    "DataView(3) [ff 41 42 |.AB|]",
  );
  expect(prettyFormat(Buffer.from("oh hi").subarray(3))).toBe("Buffer(2) [68 69 |hi|]");
});

test("a detached buffer is empty", () => {
  const bytes = new Uint8Array(4);
  structuredClone(bytes, { transfer: [bytes.buffer] });
  expect(prettyFormat([bytes, bytes.buffer])).toBe("[Uint8Array(0) [], ArrayBuffer(0) []]");
});

test("strings that look alike print differently", () => {
  expect(prettyFormat(["id\r\n1", "id\n1", "id\r1", "C:\\new", "C:\new"])).toBe(
    String.raw`["id\r\n1", "id\n1", "id\r1", "C:\\new", "C:\new"]`,
  );
});

test.each([
  [`go${"🚀".repeat(9)}`, '"go🚀" <16 more>'],
  ["a👩‍💻👩‍💻", '"a" <10 more>'],
  ["abcde\u0301f", '"abcd" <3 more>'],
])("%s is cut between graphemes", (text, shown) => expect(prettyFormat(text, { maxString: 5 })).toBe(shown));

test("two fields of 21 CJK characters are broken", () => {
  const text = "漢".repeat(21);
  expect(prettyFormat({ a: text, b: text })).toBe(`{\n  a: "${text}",\n  b: "${text}",\n}`);
});

test("web objects show public fields, and no body is read", () => {
  const request = new Request("https://a.test/", { method: "POST", body: new Uint8Array(1) });
  const form = new FormData();
  form.set("a", "1");
  expect(
    [request, new Response(null, { status: 204 }), form, new Blob(["hi"], { type: "text/plain" })].map((each) =>
      line(each),
    ),
  ).toEqual([
    'Request { method: "POST", url: "https://a.test/", headers: Headers(0) {}, body: ReadableStream <opaque>, bodyUsed: false }',
    'Response { status: 204, statusText: "", url: "", headers: Headers(0) {}, body: null, bodyUsed: false }',
    'FormData(1) { "a" => "1" }',
    'Blob { size: 2, type: "text/plain" }',
  ]);
  expect(request.bodyUsed).toBe(false);
});
