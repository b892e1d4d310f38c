import { dirname, resolve } from "node:path";
import { type Descriptor, UNKNOWN } from "../types/descriptor.js";
import { Workspace } from "./compiler/workspace.js";
import { exportedTypes } from "./describe/exports.js";
import { tabulate } from "./describe/tabulate.js";
import { descriptorsOf } from "./table.js";

/** The descriptor of a type that a TypeScript file exports, read with the compiler of that file's project. */
export async function loadType(file: string, exportName: string): Promise<Descriptor> {
  const workspace = new Workspace(dirname(resolve(file)));
  try {
    const { program, types } = exportedTypes(workspace, file);
    const type = types.find((each) => each.exportName === exportName);
    if (!type) {
      const known = types.length > 0 ? ` Its types are ${types.map((each) => each.exportName).join(", ")}.` : "";
      throw new Error(`typeprint: ${file} exports no type named ${exportName}.${known}`);
    }
    const { table } = tabulate(program, [type.place]);
    return descriptorsOf(table)[0] ?? UNKNOWN;
  } finally {
    workspace.close();
  }
}
