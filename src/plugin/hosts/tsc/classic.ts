import type ts from "typescript6";
import { type Emitter, isDeclaration, type Project } from "./emitter.js";

const projectOf = (parsed: ts.ParsedCommandLine | undefined, path?: string): Project => ({
  path,
  fileNames: parsed?.fileNames ?? [],
  options: parsed?.options ?? {},
  references: parsed?.projectReferences ?? [],
});

/** TypeScript 5 and 6. */
export function classicEmitter(typescript: typeof ts): Emitter {
  const parsed = new Map<string, { text: string; source: ts.SourceFile }>();

  /** It parses a file again only when its text, or the options it is parsed with, changed. */
  function hostFor(options: ts.CompilerOptions, edits: ReadonlyMap<string, string> | undefined): ts.CompilerHost {
    const host = typescript.createCompilerHost(options);
    const optionsText = JSON.stringify(options);
    host.getSourceFile = (file, settings) => {
      const edited = edits?.get(file);
      const text = edited ?? host.readFile(file);
      if (text === undefined) return undefined;
      const key = `${file} ${edited === undefined} ${Object(settings).impliedNodeFormat} ${optionsText}`;
      if (parsed.get(key)?.text !== text) {
        parsed.set(key, { text, source: typescript.createSourceFile(file, text, settings) });
      }
      return parsed.get(key)?.source;
    };
    return host;
  }

  return {
    parseArguments: (args) => projectOf(typescript.parseCommandLine(args)),
    readProject(path) {
      const host = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic() {} };
      return projectOf(typescript.getParsedCommandLineOfConfigFile(path, undefined, host), path);
    },
    open({ fileNames, options: given, references }, edits) {
      const options = given as ts.CompilerOptions;
      const host = hostFor(options, edits);
      const program = typescript.createProgram({ rootNames: fileNames, options, host, projectReferences: references });
      return {
        sources: () =>
          program
            .getSourceFiles()
            .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file))
            .map(({ fileName }) => fileName),
        emit(source, kind) {
          const outputs = new Map<string, string>();
          const wantsDeclaration = kind === "declaration";
          const keep = (path: string, text: string): void =>
            void (isDeclaration(path) === wantsDeclaration && outputs.set(path, text));
          program.emit(program.getSourceFile(source), keep, undefined, wantsDeclaration);
          return outputs;
        },
        dispose() {},
      };
    },
    close: () => parsed.clear(),
  };
}
