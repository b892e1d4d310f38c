// With TypeScript 7, plain declarations are read from their syntax. TypeScript 6 is asked about all, and is the judge.
import { beforeAll, expect, test } from "vitest";
import { unpack } from "../../src/types/packed.js";
import { type Entry, mapParts } from "../../src/types/table.js";
import { project } from "../support/project.js";
import { COMPILERS, MODEL, outputOf, REGISTER, tsconfig } from "./support.js";

const FILES = {
  "model.ts": MODEL,
  "other.ts": `export enum Status { Lost = 1 } enum Hidden { A } export { Hidden as Shown };
    export default interface Order { other: Status }`,
  "barrel.ts": `export * from "./circle.js"; export * from "./model.js"; export { Status, Shown as Renamed } from "./other.js";
    import type { User } from "./model.js"; export type { User as Person }; export * as all from "./model.js";`,
  "circle.ts": 'export * from "./barrel.js";',
  "private.ts": 'export * from "./model.js"; enum Status { Private }',
  "open.ts": "export interface Session { id: number } export enum Level { Low }",
  "augment.ts": `export {}; declare module "./open.js" {
      interface Session { /** @secret */ key: string }
      enum Level { High = 1 }
    }`,
  "ambient.d.ts": "declare enum Ambient { A, B } interface Global { id: number }",
  "script.ts": 'interface Global { status: import("./model.js").Status }',
};

const IMPORT = 'import { Status, type Order, type Payment, type User } from "./model.js";';

/** Each declares `Subject`. With it stands a name that its table has to hold. */
const CASES: Record<string, [code: string, name: string]> = {
  "fields, optional and not": [
    `${IMPORT} class Subject { a!: Status; b?: Order; c: Payment | null = null; d?: User | undefined; e = Status.Open }`,
    "Payment",
  ],
  collections: [
    `${IMPORT} class Subject { a: Order[] = []; b = new Map<Status, User[]>(); c = new Set<Status>(); d?: ReadonlyArray<Status>;
       e?: readonly Status[]; f?: [Status, Order]; g?: Record<string, Status>; h = new Map(); i?: (Status | null)[] }`,
    "User",
  ],
  "a constructor's fields, and members that are no fields": [
    `${IMPORT} class Subject { static a = Status.Open; #b = Status.Open; c = Status.Open; run(): void {};
       constructor(readonly d: Status, e: Order, /** @secret */ private f?: string, public g = Status.Open) {} h?: User }`,
    "Status",
  ],
  "a getter, a quoted key and an index": [
    `${IMPORT} interface Quoted { "a b": Status; 1: Status } interface Indexed { [key: string]: Status }
     interface Got { get status(): Status } class Subject { a?: Quoted; b?: Indexed; c?: Got }`,
    "Indexed",
  ],
  "renamed imports and barrels": [
    `import type { Status as S, Renamed, Person, Order, all } from "./barrel.js"; import type Default from "./other.js";
     class Subject { a?: S; b?: Renamed; c?: Person; d?: Order; e?: all.Status; f?: Default }`,
    "Lost",
  ],
  "a name that a barrel also declares for itself": [
    'import type { Status } from "./private.js"; class Subject { a?: Status }',
    "Shipped",
  ],
  "augmented and global types": [
    'import type { Level, Session } from "./open.js"; class Subject { a?: Session; b?: Level; c?: Global; d?: Ambient }',
    "High",
  ],
  "merged declarations": [
    `${IMPORT} interface Two { a: Status } interface Two { /** @secret */ b: string } enum E { A } enum E { B = 1 }
     class Subject { a?: Two; b?: E }`,
    "Two",
  ],
  "a class that is merged with an interface": [
    `${IMPORT} interface Subject { order: Order } class Subject { a = 1 }`,
    "Order",
  ],
  "a name that hides the platform's": [
    `${IMPORT} interface Map<K, V> { key: K; value: V } class Subject { a?: Map<Status, Order> }`,
    "Map",
  ],
  "a name that hides the module's": [
    `${IMPORT} function make() { enum Status { Inner } class Subject { a?: Status } return Subject; } const Subject = make();`,
    "Inner",
  ],
  "a type parameter that hides a name": [`${IMPORT} class Subject<Status> { a?: Status; b?: Order }`, "Order"],
  "enums of each kind": [
    `enum Counted { A = 0x10, B, C = "c", D = 1_000, E } enum Bits { A = 1, B = 2, C = 4 } enum Computed { A = -1, B, C = 1 << 3 }
     declare enum Declared { A, B = 5 } const enum Constant { A } enum Empty {}
     const Color = { Red: "r" } as const; type Color = "r";
     class Subject { a?: Counted; b?: Bits; c?: Computed; d?: Declared; e?: Constant; f?: Empty; g?: Color; h?: Bits | number }`,
    "Counted",
  ],
  unions: [
    `${IMPORT} interface Zed { type: "z"; note?: string; flag: boolean; side: "l" | "r"; n: 1 } interface Abe { type: "a"; at: Date }
     type Named = Zed | Abe; type Twice = { kind: "a"; type: "x" } | { kind: "a"; type: "y" };
     type Second = { type: "a"; kind: "x" } | { type: "b"; kind: "y" }; type Odd = { is: "a" } | { is: "b" };
     type Hidden = { /** @secret */ kind: "a"; a: 1 } | { kind: "b"; b: 1 }; type Maybe = Order | null; type Same = Order;
     type Nullable = { kind: "a" } | { kind: "b" } | null; type Loose = { kind?: "a"; a: 1 } | { kind: "b" };
     class Subject { a?: Named; b?: Twice; c?: Second; d?: Odd; e?: Hidden; f?: Maybe; g?: Same; h?: Nullable; i?: Loose; j?: Zed | Abe }`,
    "Named",
  ],
  "aliases, literals and inheritance": [
    `${IMPORT} type Point = { status: Status; next?: Point }; type Draft = Partial<User>; interface Child extends User { age: number }
     type List = List[] | Status; class Key { /** @secret */ text = "" }
     class Subject { a?: Point; b?: Draft; c?: Child; d?: { status: Status }; e?: List; f?: Key; g?: Key[] }`,
    "Draft",
  ],
  "more types than a class carries": [
    `${Array.from({ length: 120 }, (_, at) => `interface T${at} { next: T${at + 1}; side: U${at} } interface U${at} { id: 1 }`).join("\n")}
     interface T120 { /** @secret */ key: string } class Subject { a?: T0 }`,
    "T120",
  ],
};

/** A table with its entries in place of their positions, so that neither their order nor a repeated one counts. */
function unrolled(table: readonly Entry<number>[], position: number, path: readonly string[]): unknown {
  const entry = table[position] as Entry<number>;
  const name = entry.kind === "struct" || entry.kind === "union" ? entry.name : undefined;
  if ((name && path.includes(name)) || path.slice(-8).join() === Array(8).fill("").join()) return name;
  return mapParts(entry, (part) => unrolled(table, part, [...path, name ?? ""]));
}

const tables: Record<string, unknown[][][]> = {};

beforeAll(() => {
  const modules = Object.values(CASES).map(([code], index) => [`case${index}.ts`, `${code}\nexport { Subject };`]);
  const main = `const tables = [];
    for (let index = 0; index < ${modules.length}; index++) {
      tables.push((await import("./case" + index + ".js")).Subject["typeprint.fields"]?.() ?? []);
    }
    console.log(JSON.stringify(tables));`;
  const files = { ...FILES, ...Object.fromEntries(modules), "tsconfig.json": tsconfig(), "main.ts": main };
  for (const version of [6, 7]) {
    tables[version] = JSON.parse(outputOf(project(files, [COMPILERS[version]]).node([...REGISTER, "main.ts"])));
  }
});

for (const [index, [title, [, name]]] of Object.entries(CASES).entries()) {
  test(`a class carries the same types with either compiler: ${title}`, () => {
    const [asked, read] = [6, 7].map((version) => unrolled(unpack(tables[version][index]), 0, []));
    expect(read).toEqual(asked);
    expect(JSON.stringify(read)).toContain(`"${name}"`);
  });
}
