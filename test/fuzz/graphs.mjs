// Seeded random graphs of proxies, getters, hooks and wrong descriptors.
import { inspect } from "node:util";

export const SECRET = "s3cret";
const TRAPS = ["get", "has", "ownKeys", "getOwnPropertyDescriptor", "getPrototypeOf"];
const KEYS = ["a", "b", "kind", "type", "name", "message", "stack", "cause", "errors", "length", "size", "0", "\x1b"];
const LEAVES = [null, undefined, true, 0, 1, 3, -0, 1.5, 2n, "", "a", "漢\n\0\x1b[2J", Symbol("\n"), Number.NaN];

let state = 1;
let format, prettyFormat, shape, t, typed;

/** Starts the sequence of `seed`. Hooks and types are made with `build`, a copy of typeprint. */
export function startFrom(seed, build) {
  state = (seed * 7919) % 2147483647;
  ({ format, prettyFormat, shape, t, typed } = build);
}

export function below(count) {
  state = (state * 48271) % 2147483647;
  return state % count;
}
export const pick = (choices) => choices[below(choices.length)];
export const some = (make, most = 4) => Array.from({ length: below(most) }, make);
const fieldsOf = (make) => Object.fromEntries(some(() => [pick(KEYS), make()]));

export function anyType(depth = 3) {
  const inner = () => anyType(depth - 1);
  const leaves = [
    () => t.enum("E", { A: 0, B: "a" }),
    () => t.flags("F", { R: 1, W: 2n }),
    () => t.named("\x1b"),
    () => t.secret,
  ];
  const endless = () => t.struct("Endless", { a: t.lazy(endless) });
  const selfish = () => {
    const type = t.oneOf("Self", [t.lazy(() => type)]);
    return type;
  };
  const containers = [
    () => t.struct("S", fieldsOf(inner)),
    () => t.union("U", pick(KEYS), { a: inner(), 1: inner(), true: {} }),
    () => t.oneOf("O", some(inner)),
    () => pick([t.array, t.set, t.record])(inner()),
    () => t.tuple(some(inner)),
    () => t.map(inner(), inner()),
    () => pick([endless, endless, endless, endless, selfish, () => t.lazy(() => null.oops)])(),
  ];
  return pick(depth > 0 ? [...leaves, ...containers] : leaves)();
}

/** A function that gives a fixed value, or throws one. */
function behaviour(any) {
  const [result, throws] = [any(), below(4) === 0];
  return () => {
    if (throws) throw result;
    return result;
  };
}

function anyHook(any) {
  const [part, fields, items] = [any(), fieldsOf(any), some(any)];
  return pick([
    behaviour(any),
    (f) => f.struct("H", fields),
    (f) => f.tuple("H", ...items),
    (f) => f.variant("H", "\n", part),
    (f) => f.list(items),
    (f) => (part instanceof Map ? f.map("H", part) : f.list("H", part)),
    (f) => f.map(items),
    (f) => f.bytes(part),
    (f) => [f.default()],
    () => `(${prettyFormat(part)} ${prettyFormat(items)})`,
    function () {
      return prettyFormat(this);
    },
  ]);
}

function anyObject(any) {
  const kinds = [
    () => ({}),
    () => ({ pin: SECRET }),
    () => some(any),
    () => new Array(below(3000)),
    () => new Map([["pin", SECRET], ...some(() => [any(), any()])]),
    () => new Set(some(any)),
    () => new (pick([Error, DOMException]))("x"),
    () => pick([new Date(0), /a/, Buffer.alloc(20), new Float32Array(2), new URL(`a://b/?pin=${SECRET}`), () => {}]),
    () => Object.create(pick([null, Map, Date, Error, Array, URL, Promise, Uint8Array, Function])?.prototype ?? null),
    () => new (Object.assign(class Shaped {}, { [shape]: anyType() }))(),
    () => typed(any(), anyType()),
    () => ({ [format]: anyHook(any) }),
    () => ({ [inspect.custom]: behaviour(any) }),
    () => new Proxy(Object(any()), Object.fromEntries(some(() => [pick(TRAPS), behaviour(any)], 3))),
    () => {
      const { proxy, revoke } = Proxy.revocable([], {});
      revoke();
      return proxy;
    },
    () => {
      let chain = any();
      const link = pick([(next) => [next], (next) => ({ next, pin: SECRET }), (next) => new Set([next])]);
      for (let count = below(5) ? 3 : below(1200); count > 0; count--) chain = link(chain);
      return chain;
    },
  ];
  return pick(kinds)();
}

export function anyGraph() {
  const nodes = [];
  const any = () => (nodes.length > 0 && below(3) ? pick(nodes) : pick(LEAVES));
  for (let count = 1 + below(10); count > 0; count--) nodes.push(anyObject(any));
  for (let count = below(20); count > 0; count--) {
    const property = below(4) ? { value: any() } : { get: behaviour(any) };
    try {
      Object.defineProperty(pick(nodes), pick(KEYS), { ...property, enumerable: true, configurable: true });
    } catch {
      // A proxy, or a key that cannot be redefined.
    }
  }
  return nodes.at(-1);
}

export function anyOptions() {
  const choices = {
    notation: ["typescript", "zig"],
    layout: ["fit", "expanded", "line"],
    width: [0, 30, Infinity],
    alternatives: [true],
    sortKeys: [true],
    getters: ["own", "all"],
    maxDepth: [0, 2, Infinity],
    maxItems: [0, 2, Infinity],
    maxString: [0, 2],
    type: [anyType()],
  };
  const given = Object.entries(choices).filter(() => below(3) === 0);
  return {
    ...Object.fromEntries(given.map(([name, values]) => [name, pick(values)])),
    redact: "pin",
    maxOutput: 20_000,
  };
}
