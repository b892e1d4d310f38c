import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { format, formatSnapshot, inspectable, prettyFormat, shape, t } from "../../src/index.js";

const hooked = (hook) => ({ id: 1, [format]: hook });

describe("a hook gives", () => {
  test.each([
    [(f) => f.struct("Money", { cents: 250 }), "Money { cents: 250 }"],
    [(f) => f.struct("Nothing"), "Nothing {}"],
    [(f) => f.tuple("Point", 1, 2), "Point(1, 2)"],
    [(f) => f.tuple("Unit"), "Unit()"],
    [(f) => f.list([1, 2]), "[1, 2]"],
    [(f) => f.list("Stack", new Set([1, 2])), "Stack(2) [1, 2]"],
    [(f) => f.map("Cache", [["a", 1]]), 'Cache(1) { "a" => 1 }'],
    [(f) => f.map([]), "Map(0) {}"],
    [(f) => f.variant("Shape", "circle", { radius: 2 }), "Shape.circle { radius: 2 }"],
    [(f) => f.variant("Action", "todos/add"), 'Action["todos/add"] {}'],
    [(f) => f.bytes("Digest", Buffer.from("hi")), "Digest(2) [68 69 |hi|]"],
    [(f) => f.struct("Line", { from: f.tuple("Point", 1, 2) }), "Line { from: Point(1, 2) }"],
    [(f) => f.struct("A\x1b"), "A\\u001b {}"],
    [(f) => f.struct({ a: 1 }), '<threw TypeError("typeprint: the builder needs a name as its first argument")>'],
    [(f) => f.default(), "{ id: 1 }"],
    [() => undefined, "{ id: 1 }"],
    [() => "€2.50\x1b", "€2.50\\u001b"],
    [() => 42, "42"],
    [() => null, "null"],
    [() => new Set(["a"]), 'Set(1) { "a" }'],
  ])("row %$", (hook, text) => expect(prettyFormat(hooked(hook))).toBe(text));
});

test("returned text is indented to its place", () => {
  expect(prettyFormat({ grid: hooked(() => "1 0\n0 1") })).toBe("{\n  grid: 1 0\n  0 1,\n}");
  expect(prettyFormat({ grid: hooked(() => "1 0\n0 1") }, { layout: "line" })).toBe("{ grid: 1 0\\n0 1 }");
});

test("a hook's structure is laid out and limited like any other", () => {
  const value = hooked((f) => f.tuple("Pair", [1], "b"));
  expect(formatSnapshot(value)).toBe('Pair(\n  [\n    1,\n  ],\n  "b",\n)');
  expect(prettyFormat(value, { maxItems: 1 })).toBe("Pair([1], <1 more>)");
});

test("an endless iterable is read only as far as it is shown", () => {
  function* count() {
    for (let number = 0; ; number++) yield number;
  }
  expect(
    prettyFormat(
      hooked((f) => f.list(count())),
      { maxItems: 2 },
    ),
  ).toBe("[0, 1, <more>]");
});

describe("a formatter inside a hook", () => {
  class Box {
    constructor(content) {
      this.content = content;
    }
    [format]() {
      return `Box<${prettyFormat(this.content)}>`;
    }
  }

  test("inherits the limits", () => {
    expect(prettyFormat(new Box([1, 2, 3]), { maxItems: 1 })).toBe("Box<[1, <2 more>]>");
  });

  test("inherits the ancestors", () => {
    const root = { box: new Box() };
    root.box.content = [root, root.box];
    expect(prettyFormat(root)).toBe("{ box: Box<[<cycle: $>, <cycle: $.box>]> }");
  });

  test("gives the default form for the object itself", () => {
    class Plain {
      id = 1;
      [format]() {
        return prettyFormat(this);
      }
    }
    expect(formatSnapshot([new Plain()])).toBe("[\n  Plain {\n    id: 1,\n  },\n]");
  });

  test("cannot cut a snapshot silently", () => {
    expect(() => formatSnapshot(new Box("a".repeat(17e6)))).toThrow(RangeError);
  });

  test("leaves nothing behind when the hook throws", () => {
    prettyFormat(
      hooked(() => null.oops),
      { maxItems: 0 },
    );
    expect(prettyFormat([1])).toBe("[1]");
  });
});

test("the order is formatters, [format], [shape], built-in kinds, inspect, fields", () => {
  class Subject {
    id = 1;
  }
  const print = (options) => prettyFormat(new Subject(), options);
  expect(print()).toBe("Subject { id: 1 }");
  Subject.prototype[inspect.custom] = () => "inspected";
  expect(print()).toBe("inspected");
  Subject[shape] = t.struct("Declared");
  expect(print()).toBe("Declared { id: 1 }");
  Subject.prototype[format] = () => "hooked";
  expect(print()).toBe("hooked");
  expect(print({ formatters: [[Subject, ({ id }, f) => f.tuple("Outside", id)]] })).toBe("Outside(1)");
  expect(prettyFormat(Object.defineProperty(new Set(), inspect.custom, { value: () => "no" }))).toBe("Set(0) {}");
});

test("formatters take a Map of classes, and functions that may decline", () => {
  expect(prettyFormat([new Date(5)], { formatters: new Map([[Date, (date) => date.getTime()]]) })).toBe("[5]");
  const money = (value) => ("cents" in value ? `$${value.cents / 100}` : undefined);
  expect(prettyFormat({ price: { cents: 250 } }, { formatters: [money] })).toBe("{ price: $2.5 }");
});

test("an inspect method gets Node's three arguments", () => {
  class Wrapper {
    [inspect.custom](depth, options, print) {
      return `${options.stylize("Wrapper", "special")}<${print(new Set(["a"]), options)}> ${depth}`;
    }
  }
  expect(prettyFormat([new Wrapper()], { maxDepth: 5 })).toBe('[Wrapper<Set(1) { "a" }> 4]');
});

describe("inspectable", () => {
  class Money {
    #cents = 250;
    [format](f) {
      return f.struct("Money", { cents: this.#cents, unit: "EUR" });
    }
  }
  class Point {
    x = "a";
  }
  inspectable(Money);
  inspectable(Point);

  test("shows our text in Node's printer", () => {
    expect(inspect({ price: new Money() })).toBe('{ price: Money { cents: 250, unit: "EUR" } }');
    expect(inspect(new Point(), { colors: true })).toBe(prettyFormat(new Point(), { color: true }));
  });

  test("changes nothing in ours", () => {
    expect(formatSnapshot(new Point())).toBe('Point {\n  x: "a",\n}');
  });

  test("needs a class", () => expect(() => inspectable({})).toThrow("inspectable needs a class"));
});
