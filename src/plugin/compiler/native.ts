import type * as native from "typescript/sync";
import type { Compiler, Diagnostic, Enums, Program } from "./compiler.js";

/** The compiler's own objects are passed through, so each side reads them as its own types. */
const as = <Target>(value: unknown): Target => value as Target;

const diagnosticOf = ({ code, text, pos }: native.Diagnostic): Diagnostic => ({ code, text, position: pos });

const REPEATED = [
  "getAliasedSymbol",
  "getDeclaredTypeOfSymbol",
  "getShorthandAssignmentValueSymbol",
  "getSymbolAtLocation",
  "getTypeArguments",
  "getTypeAtLocation",
  "getTypeOfSymbol",
] as const;

/** TypeScript 7, which answers from a process of its own. That process never keeps this one alive. */
export function nativeCompiler(client: typeof native, syntax: object, cwd: string): Compiler {
  const enums = as<Enums>({ ...syntax, ...client });
  const api = new client.API({ cwd });
  return {
    enums,
    readConfig(path) {
      const { fileNames, options, projectReferences, errors } = api.parseConfigFile(path);
      const references = projectReferences ?? [];
      return { path, fileNames: fileNames ?? [], options: as(options), references, errors: errors.map(diagnosticOf) };
    },
    createProgram({ options, references }, rootFiles) {
      const program = api.createProgram(rootFiles, as(options), { projectReferences: as(references) });
      return programOf(enums, program);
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

function programOf(enums: Enums, program: native.Program): Program {
  const project = program.getProject();
  const { checker } = project;
  const remembered = Object.fromEntries(
    REPEATED.map((name) => [name, { value: once(as<(question: unknown) => unknown>(checker[name])) }]),
  );
  return {
    enums,
    checker: Object.create(checker, remembered),
    fileNames: once<void, readonly string[]>(() => program.getSourceFileNames()),
    sourceFile: (file) => as(program.getSourceFile(file)),
    typesAt: (nodes) => (nodes.length > 0 ? checker.getTypeAtLocation(as<[]>(nodes)) : []),
    symbolsAt: (nodes) => (nodes.length > 0 ? checker.getSymbolAtLocation(as<[]>(nodes)) : []),
    typesOf: (symbols) => (symbols.length > 0 ? checker.getTypeOfSymbol(as<[]>(symbols)) : []),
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
