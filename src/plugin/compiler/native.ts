import type * as nativeFiles from "typescript/fs";
import type * as native from "typescript/sync";
import { isInstalled } from "../files.js";
import { specifiersIn } from "../sources.js";
import { type Compiler, type Diagnostic, type Enums, emittedFrom, type Program, type Type } from "./compiler.js";
import type { Files } from "./disk.js";
import { withPlainPipes } from "./pipes.js";
import { prefetcher } from "./prefetch.js";

/** The compiler's own objects are passed through, so each side reads them as its own types. */
const as = <Target>(value: unknown): Target => value as Target;

const diagnosticOf = ({ code, text, pos }: native.Diagnostic): Diagnostic => ({ code, text, position: pos });

const REPEATED = [
  "getAliasedSymbol",
  "getDeclaredTypeOfSymbol",
  "getShorthandAssignmentValueSymbol",
  "getSymbolAtLocation",
  "getTypeOfSymbol",
] as const;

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
      return { ...programOf(enums, api, program, files), dispose: () => snapshot.dispose() };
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

/** Likewise, for a question that takes a list. */
function onceEach<Question, Answer>(ask: (questions: Question[]) => readonly Answer[]) {
  const answers = new Map<Question, Answer>();
  return (questions: readonly Question[]): Answer[] => {
    const open = questions.filter((question) => !answers.has(question));
    if (open.length > 0)
      for (const [index, answer] of ask(open).entries()) answers.set(open[index] as Question, answer);
    return questions.map((question) => answers.get(question) as Answer);
  };
}

function programOf(enums: Enums, api: native.API, program: native.Program, files: Files): Program {
  const project = program.getProject();
  const { checker } = project;
  const remembered = Object.fromEntries(
    REPEATED.map((name) => [name, { value: once(as<(question: unknown) => unknown>(checker[name])) }]),
  );
  const typesAt = onceEach<unknown, Type>((nodes) => checker.getTypeAtLocation(as<[]>(nodes)));
  const typesOf = onceEach<unknown, Type>((symbols) => checker.getTypeOfSymbol(as<[]>(symbols)));
  const typeArguments = onceEach<Type, readonly Type[]>((types) =>
    types.length === 1
      ? [checker.getTypeArguments(as(types[0]))]
      : api.batch(...types.map((type) => checker.getTypeArguments.gen(as(type)))),
  );
  remembered.getTypeAtLocation = { value: (node) => typesAt([node])[0] };
  remembered.getTypeArguments = { value: (type) => typeArguments([as(type)])[0] };
  const fileNames = once<void, readonly string[]>(() => program.getSourceFileNames());

  /** By the positions of the specifiers, since fetching the syntax of every file costs more than the program. */
  function importsOf(importers: readonly string[]): string[][] {
    const names = new Map(fileNames().map((name) => [api.getCanonicalFileName(name), name]));
    const questions = importers.map((file) => {
      const positions = specifiersIn(files.read(file) ?? "").map(({ position }) => position);
      return checker.getSymbolAtPosition.gen(file, positions);
    });
    return api
      .batch(...questions)
      .map((modules) =>
        modules.flatMap((module) => module?.declarations.flatMap(({ path }) => names.get(path) ?? []) ?? []),
      );
  }

  return {
    enums,
    checker: Object.create(checker, remembered),
    fileNames,
    importsOf,
    emit: (file) =>
      emittedFrom(Array.from(program.getJavaScriptEmit([file]).outputFiles, ([name, { text }]) => [name, text])),
    sourceFile: (file) => as(program.getSourceFile(file)),
    typesAt,
    symbolsAt: (nodes) => (nodes.length > 0 ? checker.getSymbolAtLocation(as<[]>(nodes)) : []),
    typesOf: typesOf,
    prefetch: prefetcher({ api, enums, typesOf, typeArguments }),
    symbolOf: once((type) => as<native.Type>(type).getSymbol()),
    aliasOf: once((type) => as<native.Type>(type).getAliasSymbol()),
    aliasArguments: once((type) => as<native.Type>(type).getAliasTypeArguments()),
    constituents: once((type) => as<native.UnionType>(type).getTypes()),
    origin: once((type) => as<native.UnionType>(type).getOrigin()),
    target: once((type) => as<native.TypeReference>(type).getTarget()),
    indexTypes: (type) =>
      as<native.Type>(type)
        .getIndexInfos()
        .map((info) => ({ key: info.keyType, value: info.valueType })),
    declarations: once((symbol) =>
      as(as<native.Symbol>(symbol).declarations.flatMap((each) => each.resolve(project) ?? [])),
    ),
    homeOf: once((symbol) => as<native.Symbol>(symbol).declarations[0]?.path),
    dispose: () => program.dispose(),
  };
}
