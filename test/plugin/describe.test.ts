import { casesForEachCompiler, ORDER } from "./support.js";

/** A value whose static type is exactly `type`, with no narrowing. */
const typed = (type, value) => `out(show(${value} as unknown as ${type}));`;

const LIBRARY = {
  "node_modules/shelf/package.json": '{ "name": "shelf", "types": "index.d.ts" }',
  "node_modules/shelf/index.d.ts": `
    export declare enum Level { Low = 1, High = 2 }
    export interface Page<T> { items: T[]; level: Level; /** @secret */ cursor: string }`,
};

const cases = {
  "names a struct, an enum member and a variant": ["out(prettyFormat(order));", ORDER],
  "numeric, string, const and merged enums": [
    `enum Color { Red = "r", "dark-blue" = "b" }
     const enum Size { Small = -1, Large = 2.5 }
     enum Merged { A } enum Merged { B = 4 }
     enum One { Only }
     enum Twice { First = 1, Second = 1 }
     out(show([Color.Red, Size.Small, Size.Large, Merged.B, One.Only, Twice.Second]));
     ${typed("Status", "7")}`,
    "[Color.Red, Size.Small, Size.Large, Merged.B, One.Only, Twice.First]",
    "Status(7)",
  ],
  "flags, but not an enum that only happens to hold powers of two": [
    `enum Access { Read = 1 << 0, Write = 1 << 1 }
     enum Mode { None = 0, R = 1, W = 2, X = 4 }
     enum Step { A, B, C, D, E }
     enum Pair { A = 1, B = 2 }
     ${typed("[Access, Mode, Step, Pair]", "[3, 13, 6, 3]")}
     const both = Access.Read | Access.Write;
     out(show([both, both & ~Access.Read, Access.Read | Mode.W]));`,
    "[Access.Read | Access.Write, Mode.R | Mode.X | 8, Step(6), Pair(3)]",
    "[Access.Read | Access.Write, Access.Write, 3]",
  ],
  "an as-const object with a type of the same name": [
    `const Color = { Red: "r", Green: "g" } as const;
     type Color = (typeof Color)[keyof typeof Color];
     type ValueOf<T> = T[keyof T];
     const Rank = { Low: 1, High: 2 } as const;
     type Rank = ValueOf<typeof Rank>;
     ${typed("{ a: Color; b?: Rank; c: Color | null }", '{ a: "g", b: 2, c: "r" }')}
     const narrowed: Color = "g";
     out(show([Color.Red, narrowed]));`,
    "{ a: Color.Green, b: Rank.High, c: Color.Red }",
    "[Color.Red, Color.Green]",
  ],
  "string-literal unions stay strings": [
    `type Side = "left" | "right";
     const Tone = ["low", "high"] as const;
     type Tone = (typeof Tone)[number];
     const Other = { A: "a", B: "b" } as const;
     type Other = "x" | "y";
     ${typed("[Side, Tone, Other]", '["left", "low", "x"]')}`,
    '["left", "low", "x"]',
  ],
  "aliases, intersections and default exports": [
    `type Point = { x: number };
     type Stamped = Point & { status: Status };
     export default interface Main { x: number }
     ${typed("[Point, Stamped, Main, Point & { y: Status }]", "[{ x: 1 }, { status: 0 }, { x: 2 }, { y: 1 }]")}`,
    "[Point { x: 1 }, Stamped { status: Status.Open }, Main { x: 2 }, { y: Status.Shipped }]",
  ],
  "tags that are enums, booleans, unusual keys or shared": [
    `enum Op { Add, Stop }
     type Command = { op: Op.Add; status: Status } | { op: Op.Stop };
     type Result<T> = { ok: true; value: T } | { ok: false };
     type Job = { state: "new" | "old"; status: Status } | { state: "gone" };
     type Deep = { type: "a"; sub: 1; v: Status } | { type: "a"; sub: 2; v: number } | { type: "b" };
     ${typed("[Command, Result<Status>]", "[{ op: 0, status: 1 }, { ok: true, value: 0 }]")}
     ${typed("Job", '{ state: "old", status: 0 }')}
     ${typed("Deep[]", '[{ type: "a", sub: 1, v: 1 }, { type: "a", sub: 2, v: 1 }]')}`,
    "[Command.Add { status: Status.Shipped }, Result { ok: true, value: Status.Open }]",
    "Job.old { status: Status.Open }",
    "[Deep.a { sub: 1, v: Status.Shipped }, Deep.a { sub: 2, v: 1 }]",
  ],
  "variants in the order of their declaration": [
    `interface Zebra { kind: "zebra" } interface Ant { kind: "ant" } interface Box<T> { kind: "box"; item: T }
     type Small = { kind: "mite" | "flea" } | Ant;
     type Thing<T> = Box<T> | Small | Zebra;
     out(prettyFormat({ kind: "ant" } as Thing<string>, { alternatives: true }));
     out(prettyFormat({ kind: "ant" } as { kind: "zebra" } | { kind: "ant" }, { alternatives: true }));`,
    "Thing.ant /* box | mite | flea | ant | zebra */ {}",
    "kind.ant /* zebra | ant */ {}",
  ],
  "the definitions of the Zig notation": [
    `type Proof = { kind: "pin"; value: number } | { kind: "none" };
     out(prettyFormat({ kind: "pin", value: 7 } as Proof, { notation: "zig" }));`,
    "Proof = union(enum) {\n\tpin: number,\n\tnone,\n} = .{ .pin = 7 }",
  ],
  "class fields, under the name of the real class": [
    `class Parcel {
       private status = Status.Open;
       constructor(readonly payment: Payment) {}
       text() { return show(this); }
     }
     class Express extends Parcel {}
     out(new Express({ kind: "cash" }).text());`,
    "Express { payment: Payment.cash {}, status: Status.Open }",
  ],
  "optional and nullable fields keep their alias": [
    `type Maybe<T> = T | null; type MaybePayment = Payment | undefined;
     interface Row { a?: Payment; b: Payment | null; c: MaybePayment; d: Maybe<Payment>; e?: Status | null; f: Order | null }
     const cash = { kind: "cash" };
     ${typed("Row", "{ a: cash, b: cash, c: cash, d: cash, e: 0, f: null }")}`,
    "Row { a: Payment.cash {}, b: Payment.cash {}, c: Payment.cash {}, d: Payment.cash {}, e: Status.Open, f: null }",
  ],
  "arrays, tuples, maps, sets and records": [
    `${typed("readonly Status[][]", "[[0], [1]]")}
     ${typed("[number, Status?, ...Order[]]", "[1, 1, order]")}
     ${typed("ReadonlyMap<Status, Set<Status>>", "new Map([[0, new Set([1])]])")}
     ${typed("Record<string, Status>", "{ a: 1 }")}
     ${typed("Record<'a' | 'b', Status>", "{ a: 1, c: 1 }")}
     class Stack<T> extends Array<T> {}
     ${typed("Stack<Status>", "Stack.of(0)")}`,
    "[[Status.Open], [Status.Shipped]]",
    `[1, Status.Shipped, ${ORDER}]`,
    "Map(1) { Status.Open => Set(1) { Status.Shipped } }",
    "{ a: Status.Shipped }",
    "{ a: Status.Shipped, c: 1 }",
    "Stack(1) [Status.Open]",
  ],
  "instantiated generics and recursive types": [
    `interface Box<T> { value: T }
     interface Tree { status: Status; children: Tree[] }
     type Json = Status | Json[] | { [key: string]: Json };
     ${typed("[Box<Box<Status>>, Box<number>]", "[{ value: { value: 1 } }, { value: 1 }]")}
     ${typed("Tree", "{ children: [{ children: [{ status: 0 }] }] }")}
     ${typed("Json", "[{ a: [1] }]")}`,
    "[Box { value: Box { value: Status.Shipped } }, Box { value: 1 }]",
    "Tree { children: [Tree { children: [Tree { status: Status.Open }] }] }",
    "[{ a: [Status.Shipped] }]",
  ],
  "ever-growing generics end, and keep their name and secrets at any depth": [
    `interface Nest<T> { value?: T; /** @secret */ pin?: 1; a?: Nest<T[]>; b?: Nest<[T, T]>; c?: { d: Nest<{ e: T }> } }
     type Grow<T> = { next?: Grow<Set<T>> } & { [K in "x"]?: Grow<T[]> };
     let deep: object = { pin: 1 };
     for (let level = 0; level < 20; level++) deep = { a: deep };
     ${typed("Nest<Status>", "{ a: { value: [1] } }")}
     ${typed("Nest<Status>", "deep")}
     ${typed("Grow<Status>", "{ next: {} }")}`,
    "Nest { a: Nest { value: [Status.Shipped] } }",
    `${"Nest { a: ".repeat(20)}Nest { pin: <redacted> }${" }".repeat(20)}`,
    "Grow { next: Grow {} }",
  ],
  "so do those that grow through collections and intersections": [
    `interface List<T> extends Array<T | List<T[]>> {}
     type Mixed<T> = T | Map<Mixed<T[]>, Mixed<[T]>>;
     interface Both<T> { value?: T; next?: Both<T[]> & { extra?: T } }
     ${typed("[List<Status>, Mixed<Status>, Both<Status>]", "[[1], new Map([[[0], [1]]]), { next: { value: [0] } }]")}`,
    "[[Status.Shipped], Map(1) { [Status.Open] => [Status.Shipped] }, Both { next: { value: [Status.Open] } }]",
  ],
  "a secret stays redacted under a type that the caller chooses": [
    `out(prettyFormat(user, { type: { kind: "named", name: "any" } as never }));
     out(prettyFormat(user.token, { type: { kind: "named", name: "any" } as never }));`,
    '{ name: "Ada", token: <redacted> }',
    "<redacted>",
  ],
  "a tag that a code formatter has moved before the separator still counts": [
    `type Card = { brand: string /** @secret */; number: string /** Public. */, last4: string };
     ${typed("Card", '{ brand: "a", number: "b", last4: "c" }')}`,
    'Card { brand: "a", number: <redacted>, last4: "c" }',
  ],
  "and so does one after a decorator or a modifier": [
    `const checked = (..._: unknown[]) => {};
     class Login {
       @checked
       /** @secret */
       password = "a";
       readonly /** @secret */ pin = 1;
       name = "b";
     }
     out(show(new Login()));`,
    'Login { password: <redacted>, pin: <redacted>, name: "b" }',
  ],
  "a field tagged @secret is redacted wherever it goes": [
    `class Account implements User { name = "Bo"; token = "t1"; constructor(/** @secret */ readonly pin: number) {} }
     interface Notes { /** Not @secretive. */ a: 1; /* No @secret */ b: 2;
       /**
        * Both parts.
        * @secret
        */
       c?: { d: 3 } }
     const { token } = user;
     out(show([user, { ...user }, new Account(1)]));
     out(show({ a: user.token, b: user["token"], token, c: user.name }));
     out(show([user.token as string, user.token ?? "", user ? user.token : "", user.token satisfies string]));
     ${typed("[Partial<User>, Omit<User, 'name'>, User | { token: string }]", '[{ token: "a" }, { token: "b" }, { token: "c" }]')}
     ${typed("Notes", "{ a: 1, b: 2, c: { d: 3 } }")}`,
    '[User { name: "Ada", token: <redacted> }, { name: "Ada", token: <redacted> }, Account { pin: <redacted>, name: "Bo", token: <redacted> }]',
    '{ a: <redacted>, b: <redacted>, token: <redacted>, c: "Ada" }',
    "[<redacted>, <redacted>, <redacted>, <redacted>]",
    "[{ token: <redacted> }, { token: <redacted> }, { token: <redacted> }]",
    "Notes { a: 1, b: 2, c: <redacted> }",
  ],
  "a secret stays in a mapped type that keeps no declarations, and in a copy of the field": [
    `type Loose<T> = { [K in keyof T & string]: T[K] };
     const row: Loose<User> = user;
     const { token } = row;
     const view = { key: user.token };
     out(show([user as { [K in keyof User & string]: User[K] }, { ...row }, row as Partial<Loose<User>>]));
     out(show([row.token, token, view]));
     ${typed("[Record<'token', number>, { [K in 'token' | 'uses']: number }]", "[{ token: 1 }, { token: 2 }]")}`,
    `[${Array(3).fill('{ name: "Ada", token: <redacted> }').join(", ")}]`,
    "[<redacted>, <redacted>, { key: <redacted> }]",
    "[{ token: 1 }, { token: 2 }]",
  ],
  "a secret stays however it is read": [
    `const maybe = user as User | undefined;
     out(show([maybe && maybe.token, maybe?.["token"], <string>user.token]));
     out(show([[user.token, ...["a"]], ["a", ...["b"], user.token]]));
     const { token } = user;
     const held = { token, a: user.token!, b: user.token ?? "", c: user["token"], d: user.name };
     const config = { name: "Bo", token: "t1" } satisfies User;
     out(show([held, config]));
     new (class { constructor(/** @secret */ private key: string) { out(show(key)); } })("k");`,
    "[<redacted>, <redacted>, <redacted>]",
    '[[<redacted>, "a"], ["a", <redacted>, <redacted>]]',
    '[{ token: <redacted>, a: <redacted>, b: <redacted>, c: <redacted>, d: "Ada" }, { name: "Bo", token: <redacted> }]',
    "<redacted>",
  ],
  "the names of utilities and of the platform are never shown": [
    `import type { Page } from "shelf";
     type Mutable<T> = { -readonly [K in keyof T]: T[K] };
     type WithId<T> = T & { id: number };
     const part = { status: 1 };
     ${typed("[Partial<Order>, Pick<Order, 'status'>, Mutable<Order>, WithId<Order>]", "[part, part, part, part]")}
     ${typed("Page<Status>", '{ items: [1], level: 2, cursor: "c" }')}
     ${typed("[PropertyDescriptor, Readonly<Order>]", "[{ value: 1 }, part]")}
     out(show(Status));`,
    `[${Array(4).fill("{ status: Status.Shipped }").join(", ")}]`,
    "Page { items: [Status.Shipped], level: Level.High, cursor: <redacted> }",
    "[{ value: 1 }, Order { status: Status.Shipped }]",
    '{ "0": "Open", "1": "Shipped", Open: 0, Shipped: 1 }',
  ],
  "a long table keeps quotes and backslashes": [
    String.raw`enum Long { "it's" = "a\\'b\"\n", ${Array.from({ length: 1000 }, (_, index) => `M${index} = "m${index}"`)} }
     out(show([Long["it's"], Long.M999]));`,
    `[Long["it's"], Long.M999]`,
  ],
  "an alias that the checker forgets": [
    `import type { z } from "zod";
     declare const schema: z.ZodObject<{ id: z.ZodNumber }>;
     type Item = z.infer<typeof schema>;
     type Draft = Partial<Order>;
     interface Cart { items: Item[]; draft?: Draft; plain: Partial<Order> }
     const load = async (): Promise<Item> => ({ id: 2 });
     const item = await load();
     out(show(item));
     ${typed("Cart", "{ items: [{ id: 1 }], draft: { status: 0 }, plain: {} }")}`,
    "Item { id: 2 }",
    "Cart { items: [Item { id: 1 }], draft: Draft { status: Status.Open }, plain: {} }",
  ],
  "narrowing does not lose a name": [
    `function each(payment: Payment | undefined, all: Payment[], anything: unknown) {
       if (payment?.kind === "cash") { const same = payment; out(show([payment, same, { payment }])); }
       if (order.payment.kind === "cash") out(show(payment ? order.payment : null));
       if (all[0].kind === "cash") out(show(all[0]));
       if (((value): value is Order => true)(anything)) out(show(anything));
     }
     each({ kind: "cash" }, [{ kind: "cash" }], order);`,
    "[Payment.cash {}, Payment.cash {}, { payment: Payment.cash {} }]",
    "Payment.cash {}",
    "Payment.cash {}",
    ORDER,
  ],
  "a union with no tag names only what a value cannot be mistaken for": [
    `interface Animal { name: string } interface Dog extends Animal { status: Status }
     interface Left { id: Status } interface Right { id: number }
     type Refund = { kind: "full" } | { kind: "part" };
     ${typed("(Animal | Dog)[]", '[{ name: "a" }, { name: "d", status: 0 }]')}
     interface Loose { a?: 1 }
     ${typed("[Left | Right, Loose | PropertyDescriptor]", "[{ id: 1 }, { value: 1 }]")}
     ${typed("(Payment | Refund | Order | Status | string | Date)[]", '[{ kind: "cash" }, { kind: "full" }, order, 0, "a"]')}`,
    '[Animal { name: "a" }, Dog { name: "d", status: Status.Open }]',
    "[{ id: 1 }, { value: 1 }]",
    `[Payment.cash {}, Refund.full {}, ${ORDER}, Status.Open, "a"]`,
  ],
  "it adds nothing where it cannot know": [
    `enum Other { A, B } enum Far { C = 10 }
     ${typed("[any, unknown, object]", "[1, 1, { status: 1 }]")}
     ${typed("[Status | Other, Status | number, Status | 1, Status[] | Other[], Status | Far]", "[1, 1, 1, [1], 10]")}
     const generic = <T, S extends Status>(value: () => T, status: () => S) => show([value(), status()]);
     out(generic(() => order, () => Status.Open));
     out(show({ status: Status.Open, ...({ status: 1 } as { status?: number }) }));`,
    "[1, 1, { status: 1 }]",
    "[1, 1, 1, [1], Far.C]",
    "[{ status: 1, payment: kind.cash {} }, 0]",
    "{ status: 1 }",
  ],
  "a value that is not what its type says prints as it is": [
    typed("Order", '{ status: "late", payment: { kind: "gift" }, extra: 1 }'),
    'Order { status: "late", payment: kind.gift {}, extra: 1 }',
  ],
};

casesForEachCompiler(cases, LIBRARY, ["zod"]);
