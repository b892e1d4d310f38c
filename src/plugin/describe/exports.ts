import { existsSync, realpathSync } from "node:fs";
import { followAlias } from "../compiler/compiler.js";
import type { OpenFile, Workspace } from "../compiler/workspace.js";
import { aliasDeclaration, declaredName } from "./names.js";
import { type Place, sortBy } from "./part.js";

export interface ExportedType {
  readonly exportName: string;
  /** Differs from `exportName` for the default export. */
  readonly name: string;
  readonly isGeneric: boolean;
  readonly place: Place;
}

/** The types that a file exports, by name. */
export function exportedTypes(workspace: Workspace, file: string): OpenFile & { types: ExportedType[] } {
  if (!existsSync(file)) throw new Error(`typeprint: ${file} does not exist.`);
  const opened = workspace.open(realpathSync(file));
  if (!opened) throw new Error(`typeprint: ${file} is not a TypeScript file.`);
  const { program, source } = opened;
  const { checker } = program;
  const module = checker.getSymbolAtLocation(source);
  const types = (module ? checker.getExportsOfModule(module) : []).flatMap((exported): ExportedType[] => {
    const symbol = followAlias(program, exported);
    if (!symbol || !(symbol.flags & program.enums.SymbolFlags.Type)) return [];
    const declarations = program.declarations(symbol);
    if (declarations.length === 0) return [];
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const isGeneric = declarations.some(({ typeParameters }) => typeParameters !== undefined);
    const ownName = declaredName(program, symbol);
    const aliases = ownName && !isGeneric && aliasDeclaration(program, symbol) ? new Map([[type, ownName]]) : undefined;
    const name = exported.name === "default" ? (ownName ?? "Default") : exported.name;
    return [{ exportName: exported.name, name, isGeneric, place: { types: [type], aliases } }];
  });
  return { ...opened, types: sortBy(types, ({ name, exportName }) => [name, exportName]) };
}
