import { casesForEachCompiler } from "./support.js";

const files = {
  "names.ts": `import { log } from "typeprint";
    export const plain = log.info, source = log.info, größe = log.info;
    export default log.info;
    export const holder = { get computed() { return log.info; }, "quoted": log.info };
    export const all = [log.info];
    export function pick() { return log.info; }`,
  // Each name here is also that of a function in wrappers.ts, which has more to learn from its caller.
  "closed.ts": `import { log } from "typeprint";
    export function declared(text: string) { log.info(text); }
    export const arrow = (count: number) => log.info(count);
    export class Closed { method(text: string) { log.info(text); } }`,
  "wrappers.ts": `import { log } from "typeprint";
    export function declared(text: string, value: unknown) { log.info(value); }
    export const arrow = (value: unknown) => log.info(value);
    export class Open { method(value: unknown) { log.info(value); } }
    export function overloaded(value: number): void;
    export function overloaded(value: unknown) { log.info(value); }
    export function outer(value: unknown) { declared("", value); }`,
  "only-default.ts": `// It has no require("typeprint").
    enum Status { Open } export default (logger: { info(value: unknown): void }) => logger.info(Status.Open);`,
  "no-imports.ts": `// It has no require("typeprint").
    enum Status { Open } (globalThis as any).report = (logger: { info(value: unknown): void }) => logger.info(Status.Open);`,
  "node_modules/house/package.json":
    '{ "type": "module", "main": "index.js", "dependencies": { "typeprint": "^0.1.0" } }',
  "node_modules/house/index.js": 'import { log } from "typeprint"; export const house = { fatal: log.info };',
  "node_modules/house/index.d.ts": 'export declare const house: { fatal: import("typeprint").LogMethod };',
};

// Each module has one call, so nothing else can bring it to the checker's notice.
const calls = {
  "an exported constant": 'import { plain } from "./names.js"; plain(Status.Open);',
  "a renamed import": 'import { source as renamed } from "./names.js"; renamed (Status.Open);',
  "a default import": 'import anyName from "./names.js"; anyName(Status.Open);',
  "a name beyond ASCII": 'import { größe } from "./names.js"; größe(Status.Open);',
  "a getter": 'import { holder } from "./names.js"; holder.computed(Status.Open);',
  "a quoted key": `import { holder } from "./names.js"; holder.quoted\`\${Status.Open}\`;`,
  "an item": 'import { all } from "./names.js"; all[0](Status.Open);',
  "a result": 'import { pick } from "./names.js"; pick()(Status.Open);',
  "an optional call": "log.info?.(Status.Open);",
  "a non-null assertion": "log.info!(Status.Open);",
  "a private field": "class Own { static #hidden = log.info; static { this.#hidden(Status.Open); } }",
  "a function that shares its name": 'import { declared } from "./wrappers.js"; declared("", Status.Open);',
  "an arrow function that shares its name": 'import { arrow } from "./wrappers.js"; arrow(Status.Open);',
  "a method that shares its name": 'import { Open } from "./wrappers.js"; new Open().method(Status.Open);',
  "a line after a comment": 'import { outer } from "./wrappers.js"; // It is new\nouter(Status.Open);',
  "a module with only a default export": 'import run from "./only-default.js"; run(log);',
  "a module with no import or export": 'import "./no-imports.js"; (globalThis as any).report(log);',
  "an overload": 'import { overloaded } from "./wrappers.js"; overloaded(Status.Open);',
  "two wrappers, from a class":
    'import { outer } from "./wrappers.js"; class Own { status = Status.Open; static { outer(Status.Open); } }',
  "an installed package's own name": 'import { house } from "house"; house.fatal(Status.Open);',
};

casesForEachCompiler(
  Object.fromEntries(
    Object.entries(calls).map(([name, code]) => [`finds a call through ${name}`, [code, "Status.Open"]]),
  ),
  files,
);
