import type ts from "typescript6";
import type { Checker, Compiler, Diagnostic, Enums, Node, Program, SourceFile, Type } from "./compiler.js";
import { as, emittedFrom } from "./compiler.js";
import type { Files } from "./disk.js";

/** TypeScript 5 and 6, which run in this process. */
export function classicCompiler(typescript: typeof ts): Compiler {
  const enums = as<Enums>(typescript);
  const parsed = new Map<string, { stamp: string; source: ts.SourceFile | undefined }>();

  const diagnosticOf = ({ code, messageText, start }: ts.Diagnostic): Diagnostic => ({
    code,
    text: typescript.flattenDiagnosticMessageText(messageText, " "),
    position: start,
  });

  function systemOf(files: Files) {
    const { useCaseSensitiveFileNames, getCurrentDirectory } = typescript.sys;
    const realpath = (path: string): string => files.realPath(path);
    const entries = (folder: string) => files.entries(folder);
    // What `sys.readDirectory` calls, in every release of 5 and 6.
    const { matchFiles } = as<{ matchFiles(...args: unknown[]): string[] }>(typescript);
    const readDirectory: ts.System["readDirectory"] = (path, extensions, excludes, includes, depth) => {
      const cwd = getCurrentDirectory();
      return matchFiles(path, extensions, excludes, includes, useCaseSensitiveFileNames, cwd, depth, entries, realpath);
    };
    return {
      fileExists: (path: string) => files.kindOf(path) === "file",
      directoryExists: (path: string) => files.kindOf(path) === "directory",
      getDirectories: (folder: string) => entries(folder).directories,
      readFile: (file: string) => files.read(file),
      readDirectory,
      realpath,
    };
  }

  /** It parses a file again only when the file, or the options it is parsed with, changed. */
  function hostFor(options: ts.CompilerOptions, files: Files): ts.CompilerHost {
    const optionsText = JSON.stringify(options);
    const getSourceFile: ts.CompilerHost["getSourceFile"] = (file, settings) => {
      const stamp = `${files.versionOf(file)} ${Object(settings).impliedNodeFormat}`;
      const key = `${file} ${optionsText}`;
      if (parsed.get(key)?.stamp !== stamp) {
        const text = files.read(file);
        const source = text === undefined ? undefined : typescript.createSourceFile(file, text, settings);
        parsed.set(key, { stamp, source });
      }
      return parsed.get(key)?.source;
    };
    return Object.assign(typescript.createCompilerHost(options), systemOf(files), {
      getSourceFile,
      useSourceOfProjectReferenceRedirect: () => true,
      jsDocParsingMode: typescript.JSDocParsingMode?.ParseForTypeInfo,
    });
  }

  return {
    enums,
    readConfig(path, files) {
      const fatal: ts.Diagnostic[] = [];
      const host = {
        ...typescript.sys,
        ...systemOf(files),
        onUnRecoverableConfigFileDiagnostic: fatal.push.bind(fatal),
      };
      const config = typescript.getParsedCommandLineOfConfigFile(path, undefined, host);
      return {
        path,
        fileNames: config?.fileNames ?? [],
        options: config?.options ?? {},
        references: config?.projectReferences ?? [],
        errors: (config ? typescript.getConfigFileParsingDiagnostics(config) : fatal).map(diagnosticOf),
      };
    },
    createProgram(config, rootNames, files) {
      const options = as<ts.CompilerOptions>(config.options);
      const host = hostFor(options, files);
      return programOf(
        enums,
        typescript.createProgram({ rootNames, options, host, projectReferences: config.references }),
      );
    },
    parse: (code, fileName, read) =>
      read(as(typescript.createSourceFile(fileName, code, typescript.ScriptTarget.Latest, true))),
    transpile(code, fileName, options) {
      const compilerOptions = as<ts.CompilerOptions>(options);
      const output = typescript.transpileModule(code, { fileName, compilerOptions, reportDiagnostics: true });
      const errors = output.diagnostics?.filter(({ file }) => file).map(diagnosticOf) ?? [];
      return { code: output.outputText, map: output.sourceMapText as string, errors };
    },
    close: () => parsed.clear(),
  };
}

function programOf(enums: Enums, program: ts.Program): Program {
  const classic = program.getTypeChecker();
  const checker = as<Checker>(classic);
  const declarations = (symbol: unknown): readonly Node[] => as(as<ts.Symbol>(symbol).declarations ?? []);
  const importsOf = (file: string): string[] =>
    (as<SourceFile | undefined>(program.getSourceFile(file))?.imports ?? [])
      .flatMap((specifier) => (specifier.pos >= 0 && checker.getSymbolAtLocation(specifier)) || [])
      .flatMap((module) => declarations(module).map((node) => node.getSourceFile().fileName));
  return {
    enums,
    checker,
    answers: [],
    textOf: (file) => program.getSourceFile(file)?.text,
    importsOf: (importers) => importers.map(importsOf),
    emit(file) {
      const outputs: [string, string][] = [];
      const source = program.getSourceFile(file);
      if (source) program.emit(source, (name, text) => outputs.push([name, text]));
      return emittedFrom(outputs);
    },
    fileNames: () => program.getSourceFiles().map(({ fileName }) => fileName),
    sourceFile: (file) => as<SourceFile | undefined>(program.getSourceFile(file)),
    typesAt: (nodes) => nodes.map((node) => checker.getTypeAtLocation(node)),
    propertiesOf: (type) => checker.getPropertiesOfType(type),
    typesOf: (symbols) => symbols.map((symbol) => checker.getTypeOfSymbol(symbol)),
    symbolOf: (type) => as<ts.Type>(type).symbol,
    aliasOf: (type) => as<ts.Type>(type).aliasSymbol,
    aliasArguments: (type) => as(as<ts.Type>(type).aliasTypeArguments ?? []),
    constituents: (type) => as(as<ts.UnionType>(type).types),
    origin: (type) => as<{ origin?: Type }>(type).origin,
    target: (type) => as(as<ts.TypeReference>(type).target),
    indexTypes: (type) =>
      classic.getIndexInfosOfType(as(type)).map((info) => ({ key: as(info.keyType), value: as(info.type) })),
    declarations,
    homeOf: (symbol) => declarations(symbol)[0]?.getSourceFile().fileName,
    dispose() {},
  };
}
