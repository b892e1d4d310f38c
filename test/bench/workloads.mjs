import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { t } from "typeprint";

let seed = 1;
const random = () => {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
};
const integer = (below) => Math.floor(random() * below);
const pick = (choices) => choices[integer(choices.length)];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

class Address {
  constructor() {
    this.street = `${integer(900)} ${pick(["Mill Lane", "Harbour Road", "Station Square"])}`;
    this.city = pick(["Leeds", "Porto", "Graz", "Tartu"]);
  }
}

class Line {
  constructor() {
    this.sku = `${pick(["A", "B", "C"])}-${integer(1000)}`;
    this.count = 1 + integer(9);
    this.price = integer(10_000) / 100;
  }
}

class Order {
  constructor(id) {
    this.id = id;
    this.isPaid = random() < 0.5;
    this.note = random() < 0.7 ? null : "leave it with the neighbour";
    this.address = new Address();
    this.lines = times(1 + integer(4), () => new Line());
  }
}

function expression(depth) {
  if (depth === 0 || random() < 0.15) {
    return random() < 0.5
      ? { kind: "number", value: integer(100) }
      : { kind: "name", name: pick(["x", "rate", "total"]) };
  }
  return random() < 0.7
    ? { kind: "binary", operator: pick(["+", "-", "*"]), left: expression(depth - 1), right: expression(depth - 1) }
    : { kind: "call", callee: pick(["min", "max"]), args: times(2, () => expression(depth - 1)) };
}

const phrase = (first, range, length) => String.fromCodePoint(...times(length, () => first + integer(range)));

const PHRASES = [
  () => phrase(0x4e00, 2000, 4 + integer(24)),
  () => phrase(0x3041, 80, 4 + integer(24)),
  () => phrase(0xac00, 1500, 4 + integer(16)),
  () => times(2 + integer(5), () => phrase(0x430, 32, 3 + integer(6))).join(" "),
  () => times(2 + integer(6), () => pick(["déjà", "größer", "mañana", "où", "café", "la", "und"])).join(" "),
  () => times(2 + integer(5), () => pick(["नमस्ते", "दुनिया", "किताब", "สวัสดี", "ขอบคุณ"])).join(" "),
  () => `${pick(["shipped", "thanks", "well done"])} ${pick(["🚀", "🎉", "👍🏽", "👩‍💻", "🇵🇹"])}`,
];

const orders = (count) => times(count, (id) => new Order(id));
const articles = (count) => times(count, (id) => ({ id, title: pick(PHRASES)(), body: pick(PHRASES)() }));

/** Workloads of any size, by their count of entries. */
export const scalable = {
  "class instances": orders,
  "non-ASCII text": articles,
  "a dictionary": (count) => Object.fromEntries(times(count, (id) => [`user-${id}`, new Address()])),
  "a Map": (count) => new Map(times(count, (id) => [id, new Line()])),
};

const inner = t.lazy(() => Expression);
const Expression = t.union("Expression", "kind", {
  number: {},
  name: {},
  binary: { operator: t.enum("Operator", { Add: "+", Subtract: "-", Multiply: "*" }), left: inner, right: inner },
  call: { args: t.array(inner) },
});

/** What the build step would say of the built-in workloads, if each had an enum where one fits. */
export const declaredTypes = {
  "small record": t.struct("Request", { method: t.enum("Method", { Get: "GET", Post: "POST" }) }),
  "class instances": t.array(
    t.struct("Order", {
      address: t.struct("Address", { city: t.enum("City", ["Leeds", "Porto", "Graz", "Tartu"]) }),
      lines: t.array(t.struct("Line", {})),
    }),
  ),
  "tagged unions": t.array(Expression),
  numbers: t.array(t.array(t.named("number"))),
  "non-ASCII text": t.array(t.struct("Article", {})),
};

/** The built-in workloads, then the JSON documents in `files`. */
export function workloads(files) {
  return {
    "small record": { id: 1042, method: "GET", path: "/orders/1042", status: 200, ms: 12.5, cached: false },
    "class instances": orders(200),
    "tagged unions": times(20, () => expression(6)),
    numbers: times(40, (row) => times(100, () => (row % 2 ? integer(100_000) : integer(1e6) / 1000))),
    "non-ASCII text": articles(400),
    ...Object.fromEntries(
      files.map((file) => [
        basename(file),
        JSON.parse(readFileSync(resolve(process.env.INIT_CWD ?? ".", file), "utf8")),
      ]),
    ),
  };
}
