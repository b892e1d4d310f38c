import type * as layers from "typescript/fs";
import type * as native from "typescript/sync";
import { type Emitter, isDeclaration, type Project } from "./emitter.js";

const projectOf = ({ fileNames, options, projectReferences }: native.ParsedCommandLine, path?: string): Project => ({
  path,
  fileNames: fileNames ?? [],
  options: { ...options },
  references: projectReferences ?? [],
});

/** TypeScript 7. */
export function nativeEmitter(client: typeof native, { createFileSystemLayer }: typeof layers): Emitter {
  const api = new client.API({ cwd: process.cwd() });
  return {
    parseArguments: (args) => projectOf(api.parseCommandLine(args)),
    readProject: (path) => projectOf(api.parseConfigFile(path), path),
    open({ fileNames, options, references }, edits = new Map()) {
      const snapshot = api.createSnapshot({
        fileSystem: createFileSystemLayer([...edits]),
        createPrograms: [
          { rootFiles: fileNames, compilerOptions: options, options: { projectReferences: references as never } },
        ],
      });
      const [program] = snapshot.operation.createdPrograms;
      const isOwn = (file: string): boolean =>
        !isDeclaration(file) && !program.getSourceFileMetadata(file)?.isFromExternalLibrary;
      return {
        sources: () => program.getSourceFileNames().filter(isOwn),
        emit(source, kind) {
          const { outputFiles } =
            kind === "script" ? program.getJavaScriptEmit([source]) : program.getDeclarationEmit([source]);
          return new Map(Array.from(outputFiles, ([path, { text }]) => [path, text]));
        },
        dispose: () => snapshot.dispose(),
      };
    },
    close: () => api.close(),
  };
}
