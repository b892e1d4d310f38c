import { statSync } from "node:fs";
import type ts from "typescript6";
import type { Checker, Compiler, Diagnostic, Enums, Node, Program, SourceFile, Type } from "./compiler.js";

/** The compiler's own objects are passed through, so each side reads them as its own types. */
const as = <Target>(value: unknown): Target => value as Target;

/** TypeScript 5 and 6, which run in this process. */
export function classicCompiler(typescript: typeof ts): Compiler {
  const enums = as<Enums>(typescript);
  const parsed = new Map<string, { stamp: string; source: ts.SourceFile | undefined }>();

  const diagnosticOf = ({ code, messageText, start }: ts.Diagnostic): Diagnostic => ({
    code,
    text: typescript.flattenDiagnosticMessageText(messageText, " "),
    position: start,
  });

  /** It parses a file again only when the file, or the options it is parsed with, changed. */
  function hostFor(options: ts.CompilerOptions): ts.CompilerHost {
    const host = typescript.createCompilerHost(options);
    const { getSourceFile } = host;
    const optionsText = JSON.stringify(options);
    host.getSourceFile = (file, settings) => {
      const stats = statSync(file, { throwIfNoEntry: false });
      const stamp = `${stats?.mtimeMs} ${stats?.size} ${Object(settings).impliedNodeFormat}`;
      const key = `${file} ${optionsText}`;
      if (parsed.get(key)?.stamp !== stamp) parsed.set(key, { stamp, source: getSourceFile(file, settings) });
      return parsed.get(key)?.source;
    };
    return Object.assign(host, {
      useSourceOfProjectReferenceRedirect: () => true,
      jsDocParsingMode: typescript.JSDocParsingMode?.ParseForTypeInfo,
    });
  }

  return {
    enums,
    readConfig(path) {
      const fatal: ts.Diagnostic[] = [];
      const host = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic: fatal.push.bind(fatal) };
      const config = typescript.getParsedCommandLineOfConfigFile(path, undefined, host);
      return {
        path,
        fileNames: config?.fileNames ?? [],
        options: config?.options ?? {},
        references: config?.projectReferences ?? [],
        errors: (config ? typescript.getConfigFileParsingDiagnostics(config) : fatal).map(diagnosticOf),
      };
    },
    createProgram(config, rootNames) {
      const options = as<ts.CompilerOptions>(config.options);
      const host = hostFor(options);
      return programOf(
        enums,
        typescript.createProgram({ rootNames, options, host, projectReferences: config.references }),
      );
    },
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
  return {
    enums,
    checker,
    fileNames: () => program.getSourceFiles().map(({ fileName }) => fileName),
    sourceFile: (file) => as<SourceFile | undefined>(program.getSourceFile(file)),
    typesAt: (nodes) => nodes.map((node) => checker.getTypeAtLocation(node)),
    symbolsAt: (nodes) => nodes.map((node) => checker.getSymbolAtLocation(node)),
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
