import { posix } from "node:path";
import type * as nativeFiles from "typescript/fs";
import type * as native from "typescript/sync";
import { isInstalled } from "../files.js";
import { specifiersIn } from "../sources.js";
import {
  as,
  type Compiler,
  type CompilerOptions,
  type Diagnostic,
  type Enums,
  emittedFrom,
  type Node,
  type Program,
  type Type,
} from "./compiler.js";
import type { Files } from "./disk.js";
import { nativeTypes } from "./native-types.js";
import { withPlainPipes } from "./pipes.js";
import { prefetcher } from "./prefetch.js";
import { question } from "./questions.js";

const diagnosticOf = ({ code, text, pos }: native.Diagnostic): Diagnostic => ({ code, text, position: pos });

function callbacksFor(current: () => Files, { serverFS }: typeof nativeFiles): nativeFiles.FileSystemCallbacks {
  return {
    fileExists: (path) => current().kindOf(path) === "file",
    directoryExists: (path) => current().kindOf(path) === "directory",
    getAccessibleEntries: (folder) => ({ ...current().entries(folder), symlinks: undefined }),
    realpath: (path) => current().realPath(path),
    // Declarations are large, and the compiler reads them faster than it would receive them.
    readFile: (file) => (isInstalled(file) && current().versionOf(file) ? serverFS.useOS : current().read(file)),
    stat: serverFS.useOS,
    writeFile: serverFS.error,
    removeFile: serverFS.error,
  };
}

/** TypeScript 7, which answers from a process of its own. That process never keeps this one alive. */
export function nativeCompiler(client: typeof native, syntax: object, fs: typeof nativeFiles, cwd: string): Compiler {
  const enums = as<Enums>({ ...syntax, ...client });
  let current: Files;
  const api = withPlainPipes(() => new client.API({ cwd, fs: callbacksFor(() => current, fs) }));
  return {
    enums,
    readConfig(path, files) {
      current = files;
      const { fileNames, options, projectReferences, errors } = api.parseConfigFile(path);
      const references = projectReferences ?? [];
      // Only this call reports broken JSON.
      const all = [api.readConfigFile(path).error ?? [], errors].flat();
      return { path, fileNames: fileNames ?? [], options: as(options), references, errors: all.map(diagnosticOf) };
    },
    createProgram({ options, references }, rootFiles, files) {
      current = files;
      // Sent ahead, the texts save the compiler two questions each.
      const texts = rootFiles.flatMap((file): [string, string][] => {
        const text = isInstalled(file) ? undefined : files.read(file);
        return text === undefined ? [] : [[file, text]];
      });
      const snapshot = api.createSnapshot({
        createPrograms: [
          { rootFiles: [...rootFiles], compilerOptions: as(options), options: { projectReferences: as(references) } },
        ],
        fileSystem: fs.createFileSystemLayer([...new Map(texts)]),
      });
      const program = snapshot.operation.createdPrograms[0] as native.Program;
      return { ...programOf(enums, api, program, options, files), dispose: () => snapshot.dispose() };
    },
    parse(code, fileName, read) {
      const retained = api.createSourceFile(fileName, code);
      try {
        return read(as(retained.sourceFile));
      } finally {
        retained.dispose();
      }
    },
    transpile(code, fileName, options) {
      const output = api.transpileModule(code, { fileName, compilerOptions: as(options), reportDiagnostics: true });
      const errors = output.diagnostics?.filter((each) => each.fileName).map(diagnosticOf) ?? [];
      return { code: output.outputText, map: output.sourceMapText as string, errors };
    },
    close: () => api.close(),
  };
}

/** Remembers each answer, to save the round trip. */
function once<Question, Answer>(ask: (question: Question) => Answer): (question: Question) => Answer {
  const answers = new Map<Question, Answer>();
  return (question) => {
    if (!answers.has(question)) answers.set(question, ask(question));
    return answers.get(question) as Answer;
  };
}

/** Relative, and ending in `.js` or in a name with no dot. */
const PLAIN_SPECIFIER = /^\.\.?(\/[^/]+)*\/([^/]+\.js|[^./]+)$/;

function programOf(
  enums: Enums,
  api: native.API,
  program: native.Program,
  options: CompilerOptions,
  files: Files,
): Program {
  const project = program.getProject();
  const { checker } = project;
  const ask = nativeTypes(enums, api, project);
  const remembered = {
    getAliasedSymbol: once(checker.getAliasedSymbol),
    getBaseTypes: ask.baseTypes.one,
    getDeclaredTypeOfSymbol: once(checker.getDeclaredTypeOfSymbol),
    getShorthandAssignmentValueSymbol: ask.shorthandValue.one,
    getSymbolAtLocation: ask.symbolAt.one,
    getTypeArguments: ask.typeArguments.one,
    getTypeAtLocation: ask.typeAt.one,
    getTypeOfSymbol: ask.typeOf.one,
  };
  const aliasArguments = once((type: Type) => as<native.Type>(type).getAliasTypeArguments());
  const fileNames = once<void, readonly string[]>(() => program.getSourceFileNames());
  const ownFiles = once<void, Set<string>>(() => new Set(fileNames().filter((file) => !isInstalled(file))));

  const spellings = once<void, Map<string, string>>(
    () => new Map(fileNames().map((name) => [api.getCanonicalFileName(name), name])),
  );

  /** Every mode of resolution tries this file first. */
  function sourceBeside(importer: string, specifier: string): string | undefined {
    if (options.moduleSuffixes || !PLAIN_SPECIFIER.test(specifier)) return undefined;
    const file = `${posix.join(importer, "..", specifier.replace(/\.js$/, ""))}.ts`;
    return ownFiles().has(file) ? file : undefined;
  }

  /** By the positions of the specifiers, since fetching the syntax of every file costs more than the program. */
  const imports = question((importers: string[]): Map<string, string[]>[] => {
    const found = importers.map(() => new Map<string, string[]>());
    const open = importers.flatMap((file, index) => {
      const byName = found[index] as Map<string, string[]>;
      const specifiers = specifiersIn(files.read(file) ?? "").filter(({ name }) => {
        const source = sourceBeside(file, name);
        byName.set(name, source ? [source] : []);
        return !source;
      });
      return specifiers.length > 0 ? { file, byName, specifiers } : [];
    });
    const modules = api.batch(
      ...open.map(({ file, specifiers }) =>
        checker.getSymbolAtPosition.gen(
          file,
          specifiers.map(({ position }) => position),
        ),
      ),
    );
    for (const [index, { byName, specifiers }] of open.entries()) {
      for (const [at, { name }] of specifiers.entries()) {
        const declaring = modules[index]?.[at]?.declarations.flatMap(({ path }) => spellings().get(path) ?? []) ?? [];
        byName.set(name, [...new Set([...(byName.get(name) ?? []), ...declaring])]);
      }
    }
    return found;
  });

  function fileOfModule(specifier: Node): string | undefined {
    const found = imports.one(specifier.getSourceFile().fileName).get(specifier.text as string);
    return found?.length === 1 ? found[0] : undefined;
  }

  return {
    enums,
    checker: Object.create(checker, Object.getOwnPropertyDescriptors(remembered)),
    answers: [],
    textOf: (file) => (ownFiles().has(file) ? files.read(file) : undefined),
    fileNames,
    importsOf: (importers) => imports.all(importers).map((byName) => [...byName.values()].flat()),
    fileOfModule,
    emit: (file) =>
      emittedFrom(Array.from(program.getJavaScriptEmit([file]).outputFiles, ([name, { text }]) => [name, text])),
    sourceFile: once((file) => as(program.getSourceFile(file))),
    typesAt: ask.typeAt.all,
    typesOf: ask.typeOf.all,
    prefetch: prefetcher(enums, api, ask),
    propertiesOf: ask.properties.one,
    symbolOf: ask.symbol.one,
    aliasOf: ask.alias.one,
    aliasArguments: (type) => (ask.alias.one(type) ? aliasArguments(type) : []),
    constituents: ask.constituents.one,
    origin: ask.origin.one,
    target: ask.target.one,
    indexTypes: (type) =>
      as<native.Type>(type)
        .getIndexInfos()
        .map((info) => ({ key: info.keyType, value: info.valueType })),
    declarations: ask.declarations,
    homeOf: ask.homeOf,
    dispose: () => program.dispose(),
  };
}
