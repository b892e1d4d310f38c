// The names of types that are declared in installed packages. Version 1 snapshots have none of them.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type Type, type TypeSymbol } from "../compiler/compiler.js";
import { fieldsOf } from "./fields.js";
import { declaredName, isLibrary, isPlatform, isUtility, nameOf } from "./names.js";
import { objectsOf, propertiesOf } from "./part.js";
import { textIn } from "./syntax.js";

/** The names that the lists in a file, as in `export { a, b as c }`, give to each local name. */
const exportLists = perProgram((program: Program, file: string): ReadonlyMap<string, string[]> | undefined => {
  const lists = [...textIn(program, file).matchAll(/^export\s*(?:type\s*)?\{([^}]*)\}/gm)];
  const names = new Map<string, string[]>();
  for (const item of lists.flatMap(([, list]) => (list as string).split(","))) {
    const [, local = "", exported = local] = /([\w$]+)(?:\s+as\s+([\w$]+))?\s*$/.exec(item) ?? [];
    names.set(local, [...(names.get(local) ?? []), exported]);
  }
  return lists.length > 0 ? names : undefined;
});

/** The declarations of the main entry of the package that holds `file`. */
const entryOf = perProgram((program: Program, file: string): string | undefined => {
  const folder = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] as string;
  const manifest = textIn(program, `${folder}/package.json`);
  const named = /"(?:types|typings|main)"\s*:\s*"(?:\.\/)?([^"*]+?)(?:\.d)?\.([cm]?)[jt]s"/.exec(manifest);
  const entry = `${folder}/${named?.[1] ?? "index"}.d.${named?.[2] ?? ""}ts`;
  return entry === file ? undefined : entry;
});

function renamed(program: Program, file: string | undefined, name: string): string | undefined {
  const names = file === undefined ? undefined : exportLists(program, file)?.get(name);
  return names?.includes(name) ? name : names?.[0];
}

/** A bundler's chunk exports a type as a letter or two, which the package's entry turns into its name again. */
const isMeaningful = (name: string | undefined): boolean => name !== undefined && name !== "default" && name.length > 2;

function exportName(program: Program, symbol: TypeSymbol): string | undefined {
  const [declaration] = program.declarations(symbol);
  const local = declaredName(program, symbol);
  if (!declaration || local === undefined) return undefined;
  if (!isKind(program, declaration.parent, "SourceFile")) return local;
  const { fileName } = declaration.getSourceFile();
  // A declaration file with no list exports all that it declares.
  const isExported = isKind(program, declaration.modifiers?.[0], "ExportKeyword") || !exportLists(program, fileName);
  const own = isExported ? local : renamed(program, fileName, local);
  if (own === undefined) return undefined;
  const outer = renamed(program, entryOf(program, fileName), own);
  return [outer, own].find(isMeaningful) ?? local.replace(/\$\d+$/, "");
}

/** Whether both have the same fields, but for what lies inside those that hold objects. */
function isCopyOf(program: Program, copy: Type, original: Type): boolean {
  const [fields, originals] = [fieldsOf(program, copy), fieldsOf(program, original)];
  const holdsObject = (types: readonly Type[]): boolean => objectsOf(program, types).length > 0;
  return (
    fields.size === originals.size &&
    [...fields].every(([key, { types, isOptional }]) => {
      const other = originals.get(key);
      if (other?.isOptional !== isOptional) return false;
      return types[0] === other.types[0] || (holdsObject(types) && holdsObject(other.types));
    })
  );
}

/** A package may map a type to an equal one that has no name, as Vue does to the value of a ref. */
function originalName(program: Program, mapped: Type): string | undefined {
  const fields = [...fieldsOf(program, mapped).values()];
  const owners = new Set(fields.flatMap(({ symbol }) => program.declarations(symbol)[0]?.parent ?? []));
  const declared = [...owners].filter((node: Node) => isKind(program, node, "InterfaceDeclaration", "TypeLiteral"));
  const original = program.typesAt(declared).find((type) => type !== mapped && isCopyOf(program, mapped, type));
  return original && (nameOf(program, original) ?? installedName(program, original));
}

const isInPackage = (program: Program, symbol: TypeSymbol | undefined): symbol is TypeSymbol =>
  isLibrary(program, symbol) && !isPlatform(program, symbol);

/** The name by which a package exports this type. An instance of a class has its name already. */
export const installedName = perProgram((program: Program, type: Type): string | undefined => {
  const { ObjectFlags, SymbolFlags } = program.enums;
  const alias = program.aliasOf(type);
  if (isInPackage(program, alias) && !isUtility(program, alias)) return exportName(program, alias);
  if (alias?.name === "Readonly") return installedName(program, program.aliasArguments(type)[0] as Type);
  const symbol = program.symbolOf(type);
  if (!isInPackage(program, symbol) || symbol.flags & SymbolFlags.Class) return undefined;
  if (symbol.flags & SymbolFlags.Interface) return exportName(program, symbol);
  return !alias && (type.objectFlags ?? 0) & ObjectFlags.Mapped ? originalName(program, type) : undefined;
});

/** A class, or a type with methods: a client or a connection, say, through which half of its package can be reached. */
export const isService = perProgram((program: Program, type: Type): boolean => {
  const { Class, Method } = program.enums.SymbolFlags;
  if ((program.symbolOf(type)?.flags ?? 0) & Class) return true;
  return [...propertiesOf(program, type).values()].some(({ flags }) => flags & Method);
});
