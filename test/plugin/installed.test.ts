import { casesForEachCompiler } from "./support.js";

const files = {
  "node_modules/shop/package.json": '{ "name": "shop", "type": "module", "types": "./dist/main.d.ts" }',
  "node_modules/shop/dist/chunk.d.ts": `
interface Invoice$1 { id: number }
interface Hidden { id: number }
export interface ReceiptImpl { hidden: Hidden }
export { Invoice$1 as I };`,
  "node_modules/shop/dist/main.d.ts": `
export { I as Invoice, ReceiptImpl as Receipt } from "./chunk.js";
export declare enum Status { Open = 0, Shipped = 1 }
export type Payment = { kind: "card"; last4: string } | { kind: "cash" };
export interface Order { status: Status; payment: Payment }
export declare enum Access { None = 0, Read = 1, Write = 2, Run = 4, ReadWrite = 3 }
export declare enum Phase { New = 0, Open = 1, Held = 2, Paid = 4, Lost = 3 }
export declare namespace Severity { const Error: 1; const Warning: 2; const Count: 3 }
export type Severity = 1 | 2;
export interface Problem { severity?: Severity }
export interface Declaration { type: "Declaration"; kind: "const" | "let" }
export interface Method { type: "Method"; kind: "get" | "set" }
export interface AttrNode { type: "Attr"; name: string }
export interface DirectiveNode { type: "Directive" }
export interface A { b: B } export interface B { c: C } export interface C { d: D }
export interface D { status: Status; /** @secret */ pin: number }
export type Simplify<T> = { [K in keyof T]: T[K] } & {};`,
};

/** The type, a value, its text, and its text in a version 1 snapshot. */
const rows = {
  "a model that has moved into a package": [
    "shop.Order",
    '{ payment: { kind: "cash" }, status: 1 }',
    "Order { payment: Payment.cash {}, status: Status.Shipped }",
    "{ payment: kind.cash {}, status: Status.Shipped }",
  ],
  "a name is the one that is exported": [
    "[shop.Invoice, shop.Receipt, shop.Simplify<{ id: 1 }>]",
    "[{ id: 1 }, { hidden: { id: 2 } }, { id: 1 }]",
    "[Invoice { id: 1 }, Receipt { hidden: { id: 2 } }, { id: 1 }]",
    "[{ id: 1 }, { hidden: { id: 2 } }, { id: 1 }]",
  ],
  "flags whose values a compiler has worked out": [
    "[shop.Access, shop.Access, shop.Phase, shop.Access | 99]",
    "[5, 3, 5, 99]",
    "[Access.Read | Access.Run, Access.ReadWrite, Phase(5), 99]",
    "[Access(5), Access.ReadWrite, Phase(5), 99]",
  ],
  "a namespace of constants": [
    "[shop.Severity, shop.Problem, shop.Severity]",
    "[2, { severity: 1 }, 3]",
    "[Severity.Warning, Problem { severity: Severity.Error }, Severity(3)]",
    "[2, { severity: 1 }, 3]",
  ],
  "the fixed field is the tag": [
    "[shop.Declaration, shop.Declaration | shop.Method]",
    '[{ type: "Declaration", kind: "const" }, { type: "Method", kind: "get" }]',
    '[type.Declaration { kind: "const" }, type.Method { kind: "get" }]',
    '[type.Declaration { kind: "const" }, type.Method { kind: "get" }]',
  ],
  "a union with no alias": [
    "(shop.AttrNode | shop.DirectiveNode)[]",
    '[{ type: "Attr", name: "id" }]',
    '[AttrNode { type: "Attr", name: "id" }]',
    '[type.Attr { name: "id" }]',
  ],
  "data that lies deep in a package": [
    "shop.A",
    "{ b: { c: { d: { pin: 1, status: 1 } } } }",
    "A { b: B { c: C { d: D { pin: <redacted>, status: Status.Shipped } } } }",
    "{ b: { c: { d: { pin: <redacted>, status: 1 } } } }",
  ],
};

const caseOf = ([type, value, ...texts]) => [
  `import type * as shop from "shop";
   const value = ${value} as unknown as ${type};
   out(show(value));
   out(formatSnapshot(value, { layout: "line" }));`,
  ...texts,
];

casesForEachCompiler(Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, caseOf(row)])), files);
