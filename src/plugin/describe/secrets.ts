// Which fields are tagged `@secret`.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, symbolAt, type Type, type TypeSymbol } from "../compiler/compiler.js";
import { isInstalled, isPlatformFile } from "../files.js";
import { isLibrary, isPlatform } from "./names.js";
import { propertiesOf } from "./part.js";
import { descendants, textIn } from "./syntax.js";

/** A code formatter moves a comment between two fields of one line to before their separator. */
const MOVED_COMMENT = /\/\*\*(?:(?!\*\/).)*\*\/\s*[;,]$/;

export function hasSecretTag(node: Node): boolean {
  const { text } = node.getSourceFile();
  // A moved comment stands on the same line, before the node's own comments.
  if (!text.slice(text.lastIndexOf("\n", node.pos) + 1, node.end).includes("@secret")) return false;
  const start = node.getStart();
  const moved = MOVED_COMMENT.exec(text.slice(text.lastIndexOf("\n", start) + 1, node.pos))?.[0] ?? "";
  // A tag may also stand after a decorator or a modifier.
  const before = moved + text.slice(node.pos, node.name?.getStart() ?? start);
  return before.match(/\/\*\*[\s\S]*?\*\//g)?.some((comment) => /[\s*]@secret(?![\w-])/.test(comment)) === true;
}

/** Tagged `@secret` here, in a type that this field's owner extends or implements, or where its value is read from. */
export function isSecret(program: Program, field: TypeSymbol, seen = new Set<TypeSymbol>()): boolean {
  if (seen.has(field) || isPlatform(program, field)) return false;
  if (isLibrary(program, field) && !filesWithSecrets(program).some(isInstalled)) return false;
  seen.add(field);
  return program.declarations(field).some((declaration) => {
    if (hasSecretTag(declaration)) return true;
    // As in `{ key: user.token }`.
    const isCopy = isKind(program, declaration, "PropertyAssignment");
    const read = isCopy && isKind(program, declaration.initializer, "PropertyAccessExpression");
    const source = read ? symbolAt(program, declaration.initializer as Node) : undefined;
    if (source) return isSecret(program, source, seen);
    const owner = isKind(program, declaration, "Parameter") ? declaration.parent.parent : declaration.parent;
    const bases = owner?.heritageClauses?.flatMap(({ types }) => types ?? []) ?? [];
    return basesOf(program, bases).some((base) => {
      const inherited = propertiesOf(program, base).get(field.name);
      return inherited !== undefined && isSecret(program, inherited, seen);
    });
  });
}

const baseAt = perProgram((program: Program, node: Node) => program.checker.getTypeAtLocation(node));

const basesOf = (program: Program, nodes: readonly Node[]): Type[] => nodes.map((node) => baseAt(program, node));

const mentionsSecret = perProgram((program: Program, file: string): boolean =>
  textIn(program, file).includes("@secret"),
);

export const filesWithSecrets = perProgram((program: Program): string[] =>
  program
    .fileNames()
    .filter(
      (file) => !isPlatformFile(file) && !file.includes("/node_modules/typeprint/") && mentionsSecret(program, file),
    ),
);

/** Whether the type is declared in a file that has a secret. */
export function standsBesideSecret(program: Program, type: Type): boolean {
  const symbol = program.symbolOf(type) ?? program.aliasOf(type);
  const file = symbol && program.homeOf(symbol);
  return file !== undefined && mentionsSecret(program, file);
}

/** The keys of each type, class and object literal that has a secret, and those of its secrets. */
const ownersOfSecrets = perProgram((program: Program) =>
  filesWithSecrets(program)
    .flatMap((file) => descendants(program.sourceFile(file)))
    .flatMap(({ members, properties }) => {
      const all = Array.from(members ?? (Array.isArray(properties) ? properties : []));
      const fields = all.flatMap((node) =>
        isKind(program, node, "Constructor") ? [...(node.parameters ?? [])] : [node],
      );
      const keysOf = (nodes: Node[]): string[] => nodes.flatMap(({ name }) => name?.text ?? []);
      const secrets = keysOf(fields.filter(hasSecretTag));
      return secrets.length > 0 ? { keys: keysOf(fields), secrets } : [];
    }),
);

/**
 * A mapped type over `keyof T & string`, as in an ORM's rows, has fields that the compiler links to no declaration. They
 * are taken to come from each owner of a secret that has all their keys, or all of whose keys they have.
 */
export function secretsOfMapped(program: Program, type: Type, fields: readonly TypeSymbol[]): TypeSymbol[] {
  const loose = fields.filter((field) => program.homeOf(field) === undefined);
  if (loose.length === 0) return [];
  const keys = loose.map(({ name }) => name);
  const isWithin = (inner: string[], outer: string[]): boolean => inner.every((key) => outer.includes(key));
  const secrets = ownersOfSecrets(program)
    .filter((owner) => isWithin(keys, owner.keys) || isWithin(owner.keys, keys))
    .flatMap((owner) => owner.secrets);
  const found = loose.filter(({ name }) => secrets.includes(name));
  const symbol = found.length > 0 ? program.symbolOf(type) : undefined;
  return symbol && program.declarations(symbol)[0]?.parent.name?.text === "Record" ? [] : found;
}
