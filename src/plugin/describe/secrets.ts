import { perProgram } from "../compiler/cache.js";
import type { Program } from "../compiler/compiler.js";
import { isPlatformFile } from "../files.js";
import { textIn } from "./syntax.js";

export const filesWithSecrets = perProgram((program: Program): string[] =>
  program.fileNames().filter((file) => !isPlatformFile(file) && textIn(program, file).includes("@secret")),
);
