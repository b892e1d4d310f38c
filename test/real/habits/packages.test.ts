import { beforeAll, describe, expect, test } from "vitest";
import { COMPILERS, outputOf, REGISTER, tsconfig } from "../../plugin/support.js";
import { project } from "../../support/project.js";

const PACKAGES = [
  ...["@anthropic-ai/sdk", "@babel/parser", "@babel/types", "@bufbuild/protobuf", "@types/estree", "@types/luxon"],
  ...["drizzle-orm", "effect", "luxon", "vscode-languageserver-types", "vue", "typescript5", "esbuild"],
];

const PRELUDE = `
import type Anthropic from "@anthropic-ai/sdk";
import { parseExpression } from "@babel/parser";
import * as babel from "@babel/types";
import { create } from "@bufbuild/protobuf";
import { FieldDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/pg-proxy";
import * as Option from "effect/Option";
import * as Redacted from "effect/Redacted";
import type * as estree from "estree";
import { DateTime } from "luxon";
import { formatSnapshot, prettyFormat } from "typeprint";
import ts from "typescript5";
import { Diagnostic, DiagnosticSeverity, Range } from "vscode-languageserver-types";
import { ref } from "vue";

enum Status { Open, Shipped }
interface Order { status: Status; /** @secret */ token: string }
const order: Order = { status: Status.Shipped, token: "tok_1" };
const users = pgTable("users", { id: integer(), /** @secret */ token: text() });
const db = drizzle(async () => ({ rows: [[1, "tok_1"]] }));
const results = {};
`;

const ORDER = "Order { status: Status.Shipped, token: <redacted> }";

/** An expression, its text, and where that matters its text in a version 1 snapshot. */
const rows = {
  "Babel's syntax tree": [
    'babel.variableDeclaration("const", [babel.variableDeclarator(babel.identifier("a"), babel.nullLiteral())]) as babel.Node',
    'Node.VariableDeclaration { kind: "const", declarations: [type.VariableDeclarator { id: LVal.Identifier { name: "a" }, init: Expression.NullLiteral {} }] }',
    'type.VariableDeclaration { declarations: [type.VariableDeclarator { id: type.Identifier { name: "a" }, init: type.NullLiteral {} }], kind: "const" }',
  ],
  "a node of Babel's parser keeps its class": ['prune(parseExpression("a"))', 'Node { type: "Identifier", name: "a" }'],
  "an ESTree node whose kind is no tag": [
    '{ type: "VariableDeclaration", kind: "let", declarations: [] } as estree.VariableDeclaration',
    'type.VariableDeclaration { kind: "let", declarations: [] }',
  ],
  "TypeScript's syntax tree and flags": [
    "{ flags: (ts.TypeFlags.String + ts.TypeFlags.Number) as ts.TypeFlags, token: ts.factory.createNull().kind }",
    "{ flags: TypeFlags.String | TypeFlags.Number, token: SyntaxKind.NullKeyword }",
    "{ flags: TypeFlags(12), token: SyntaxKind.NullKeyword }",
  ],
  "the language server's types": [
    'Diagnostic.create(Range.create(0, 1, 2, 3), "m", DiagnosticSeverity.Warning)',
    'Diagnostic { range: Range { start: Position { line: 0, character: 1 }, end: Position { line: 2, character: 3 } }, message: "m", severity: DiagnosticSeverity.Warning }',
    '{ message: "m", range: { end: { character: 3, line: 2 }, start: { character: 1, line: 0 } }, severity: 2 }',
  ],
  "a message of protobuf-es": [
    "create(FieldDescriptorProtoSchema, { type: 9 })",
    'FieldDescriptorProto { $typeName: "google.protobuf.FieldDescriptorProto", type: FieldDescriptorProto_Type.STRING }',
    '{ $typeName: "google.protobuf.FieldDescriptorProto", type: FieldDescriptorProto_Type.STRING }',
  ],
  "an API client's event": [
    '{ type: "content_block_delta", delta: { type: "text_delta", text: "a" } } as Anthropic.MessageStreamEvent',
    'RawMessageStreamEvent.content_block_delta { delta: RawContentBlockDelta.text_delta { text: "a" } }',
    'type.content_block_delta { delta: type.text_delta { text: "a" } }',
  ],
  "a value inside Effect's Option": ["Option.some(order)", `_tag.Some { _id: "Option", value: ${ORDER} }`],
  "a value inside Vue's ref": ["ref(order)", `Ref(${ORDER})`],
  "drizzle's rows": [
    "[{ id: 1, token: 'tok_1' } as typeof users.$inferSelect, await db.select().from(users), await db.select({ id: users.id, key: users.token }).from(users)]",
    "[{ id: 1, token: <redacted> }, [{ id: 1, token: <redacted> }], [{ id: 1, key: <redacted> }]]",
  ],
};

/** These print in a way of their own, which a static type must not switch off. */
const OWN_FORMS = ["Option.none()", 'Redacted.make("key")', 'DateTime.fromMillis(0, { zone: "utc" })'];

const statementOf = (name, expression) => `{
  const value = ${expression};
  results[${JSON.stringify(name)}] = {
    text: prettyFormat(value, { layout: "line" }),
    bare: prettyFormat(value as unknown, { layout: "line" }),
    snapshot: formatSnapshot(value, { layout: "line" }),
  };
}`;

const MAIN = [
  PRELUDE,
  "function prune<T extends object>(node: T): T { for (const key in node) if (key !== 'type' && key !== 'name') delete node[key]; return node; }",
  ...Object.entries(rows).map(([name, [expression]]) => statementOf(name, expression)),
  ...OWN_FORMS.map((expression) => statementOf(expression, expression)),
  "process.stdout.write(JSON.stringify(results));",
].join("\n");

describe.each([6, 7])("with TypeScript %s", (version) => {
  let results = {};
  beforeAll(() => {
    const app = project({ "tsconfig.json": tsconfig(), "main.ts": MAIN }, [COMPILERS[version], ...PACKAGES], "habits");
    results = JSON.parse(outputOf(app.node([...REGISTER, "main.ts"])));
  });

  test.each(Object.entries(rows))("%s", (name, [, text, snapshot]) => {
    expect(results[name]).toMatchObject(snapshot ? { text, snapshot } : { text });
  });

  test.each(OWN_FORMS)("%s prints as it does with no type", (expression) => {
    expect(results[expression].text).toBe(results[expression].bare);
  });
});

test("the descriptors of Babel's Node take under 100 kB", () => {
  const files = {
    "tsconfig.json": tsconfig(),
    "main.ts": `import type { Node } from "@babel/types"; import { log } from "typeprint";
      export const show = (node: Node) => log.info(node);`,
    "build.js": `import { build } from "esbuild"; import typeprint from "typeprint/plugin";
      await build({ entryPoints: ["main.ts"], outfile: "out.js", minifyWhitespace: true, plugins: [typeprint.esbuild()] });`,
  };
  const app = project(files, ["typescript", "esbuild", "@babel/types"], "habits");
  outputOf(app.node("build.js"));
  expect(app.read("out.js")).toContain("TSTypeReference");
  expect(app.read("out.js").length).toBeLessThan(100_000);
});
