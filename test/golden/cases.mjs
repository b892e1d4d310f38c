// The values behind snapshots/*.txt. This file runs on every runtime and in a browser, so it uses nothing of Node.
import { format, formatSnapshot, prettyFormat, shape, t, typed } from "typeprint";

const Status = t.enum("Status", { Open: 0, Shipped: 1, Lost: 2 });
const Access = t.flags("Access", { Read: 1, Write: 2 });
const Payment = t.union("Payment", "kind", { card: { last4: t.named("string"), token: t.secret }, cash: {} });
const Proof = t.union("shop.Proof", "kind", {
  pin: { value: t.named("u32") },
  photo: { value: t.named("[]const u8") },
  none: {},
});
const Speed = t.enum("shop.Speed", ["slow", "fast"]);
const Id = t.oneOf("shop.Id", { number: t.named("u32"), name: t.named("[]const u8") });

class Line {
  constructor(sku, count) {
    Object.assign(this, { sku, count });
  }
}

class Order {
  static [shape] = t.struct("Order", { status: Status, access: Access, payment: Payment });
  id = 1042n;
  status = 1;
  access = 3;
  payment = { kind: "card", last4: "4242", token: "tok_1" };
  lines = [new Line("A-1", 2), new Line("B-7", 1)];
  notes = new Map([["gift", true]]);
  label = new TextEncoder().encode("hi");
  placed = new Date("2031-01-01T02:00:00Z");
  self = this;
}

class Money {
  #cents = 250;
  [format](f) {
    return f.struct("Money", { cents: this.#cents });
  }
}

class Cart {
  get count() {
    return 0;
  }
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

const values = {
  order: new Order(),
  parcel: typed(
    { weight: 3, route: Uint16Array.of(4, 8, 15), owner: "Ada", speed: "fast", proof: { kind: "pin", value: 7 } },
    t.struct("shop.Parcel", { speed: Speed, proof: Proof }),
  ),
  primitives: [null, undefined, true, -0, Number.NaN, 0.1, 10n, Symbol("id"), Symbol.for("id"), Symbol.iterator],
  numbers: Array.from({ length: 28 }, (_, index) => (index * index * 37) / 8),
  functions: [function save() {}, async function load() {}, Cart],
  objects: [{}, { b: 1, "a-b": 2, [Symbol("k")]: 3 }, Object.create(null), new Cart(), new Money()],
  variants: [{ type: "todos/add", text: "a" }, typed({ kind: "none" }, Proof), typed(7, Id), typed(7, Status)],
  lists: [Object.assign([], { 0: 1, 3: 4 }), Object.assign(["row"], { total: 90 }), new Set([1]), new Map([[[1], 2]])],
  bytes: new TextEncoder().encode("hello world, hello!\n").buffer,
  text: { sql: "select id\nfrom orders", unsafe: "\x1b[1A\u202e\ud800", wide: ["漢".repeat(21), "👩‍💻".repeat(21)] },
  wrappers: [new Date(Number.NaN), /a+/gi, Object(1), Promise.resolve(), new WeakMap(), revoked()],
  web: [
    new URL("https://shop.test/?page=2"),
    new URLSearchParams("page=2"),
    new Headers({ etag: "w1" }),
    new Request("https://shop.test/cart"),
    new Response(null, { status: 204 }),
    new Blob(["hi"], { type: "text/csv" }),
  ],
  errors: [
    Object.assign(new RangeError("quota", { cause: new Error("db") }), { code: 429 }),
    new AggregateError([new TypeError("a")], "all"),
    new DOMException("late", "TimeoutError"),
  ],
};

const page = (print) =>
  Object.entries(values)
    .map(([name, value]) => `# ${name}\n${print(value)}\n`)
    .join("\n");

/** The contents of each golden file, by its name. */
export const golden = {
  "typescript.txt": page((value) => prettyFormat(value, { stack: false })),
  "snapshot.txt": page((value) => formatSnapshot(value)),
  "zig.txt": page((value) => prettyFormat(value, { notation: "zig", stack: false })),
};
