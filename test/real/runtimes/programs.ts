// Programs that tsx or tsc runs. Each has its files, the peer that runs it, and what it prints.
import { tsconfig } from "../../plugin/support.js";

const TYPELESS = { "package.json": "{}" };
const BUNDLER = { module: "esnext", moduleResolution: "bundler" };

const DECORATED = {
  "model.ts": `export enum Status { Open } export enum Name { Ada = "Ada" } export interface Order { id: number }
    export type Id = string; export class Store {} export const enum Fixed { One = 1 }`,
  "other.ts": `import { Status } from "./model.js";
    const field: PropertyDecorator = () => {};
    export class Other { @field status: Status = Status.Open; }`,
  "main.ts": `import "reflect-metadata";
    import { prettyFormat } from "typeprint";
    import { Fixed, Id, Name, Order, Status, Store } from "./model.js";
    import { Other } from "./other.js";
    const mark = (..._: unknown[]): any => {};
    @mark class Service {
      @mark status: Status = Status.Open;
      @mark name?: Name;
      @mark order?: Order;
      constructor(store: Store, id: Id) { prettyFormat(this.status); }
    }
    const typeOf = (target: object, key: string) => Reflect.getMetadata("design:type", target, key).name;
    console.log(...["status", "name", "order"].map((key) => typeOf(Service.prototype, key)), typeOf(Other.prototype, "status"));
    console.log(Reflect.getMetadata("design:paramtypes", Service).map((each: any) => each.name).join(), Fixed.One);`,
};

const decorated = (type) => ({
  peer: "tsc",
  files: {
    ...DECORATED,
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true, outDir: "out" }),
  },
  output: "Number String Object Number\nStore,String 1\n",
});

export const PROGRAMS = {
  "a CommonJS package that is imported": {
    files: { "main.ts": 'import express from "express"; console.log(typeof express().listen);' },
    output: "function\n",
  },
  "import syntax with module commonjs and no type": {
    files: {
      ...TYPELESS,
      "tsconfig.json": tsconfig({ module: "commonjs" }),
      "lib.ts": "export default async () => { await 0; }; export const kind = typeof module;",
      "main.ts": 'import { kind } from "./lib"; console.log(typeof __dirname, kind, require.main === module);',
    },
    output: "string object true\n",
  },
  "a bundler's tsconfig with no type, and names that Node cannot see in a package": {
    files: {
      ...TYPELESS,
      "tsconfig.json": tsconfig(BUNDLER),
      "node_modules/hidden/index.js": "Object.assign(module.exports, { pick: 1 });",
      "state.ts": "export const state = { count: 0 };",
      "late.ts": 'import { state } from "./state"; export const count = state.count;',
      "main.ts": `import { pick } from "hidden"; import { state } from "./state";
        state.count = pick; import("./late").then(({ count }) => console.log(count));`,
    },
    output: "1\n",
  },
  "a required file that makes its own __dirname and require": {
    files: {
      ...TYPELESS,
      "paths.ts": `import { createRequire } from "node:module"; import { fileURLToPath } from "node:url";
        const __filename = fileURLToPath(import.meta.url);
        const require = createRequire(import.meta.url);
        const __dirname = require("node:path").dirname(__filename);
        export const name = __filename.slice(__dirname.length + 1);`,
      "main.ts": 'import { name } from "./paths.js"; console.log(name);',
    },
    output: "paths.ts\n",
  },
  ...Object.fromEntries(
    [{ module: "commonjs" }, BUNDLER].map((options) => [
      `import.meta beside default and live imports, with no type and module ${options.module}`,
      {
        files: {
          ...TYPELESS,
          "tsconfig.json": tsconfig(options),
          "node_modules/hidden/index.js": "Object.assign(module.exports, { pick: 1 });",
          "db.ts": 'export let db = ""; export default () => { db = typeof __dirname; };',
          "main.ts": `import { pick } from "hidden"; import connect, { db } from "./db";
            connect(); console.log(pick, db, import.meta.url.endsWith("main.ts"));`,
        },
        output: "1 string true\n",
      },
    ]),
  ),
  "import.meta with no type, in a program that can be an ES module": {
    peer: "tsc",
    files: {
      ...TYPELESS,
      "tsconfig.json": tsconfig({ ...BUNDLER, outDir: "out" }),
      "one.ts": "export default () => 1;",
      "main.ts": `import one from "./one.js"; const { resolve } = import.meta;
        console.log(one(), resolve("./absent.txt").endsWith("/absent.txt"));`,
    },
    output: "1 true\n",
  },
  "import.meta beside a package whose names Node cannot see": {
    files: {
      ...TYPELESS,
      "tsconfig.json": tsconfig(BUNDLER),
      "node_modules/hidden/index.js": "Object.assign(module.exports, { pick: 1 });",
      "main.ts": 'import { pick } from "hidden"; console.log(pick, typeof import.meta.url);',
    },
    output: "1 string\n",
  },
  "top-level await beside a default import, with no type and module commonjs": {
    peer: "none",
    files: {
      ...TYPELESS,
      "tsconfig.json": tsconfig({ module: "commonjs" }),
      "one.ts": "export default async () => 1;",
      "main.ts": 'import one from "./one"; console.log(await one());',
    },
    output: "1\n",
  },
  "a dot for a folder that has a file of its name": {
    files: {
      "a.ts": 'export const a = "file";',
      "a/index.ts": 'export const a = "folder";',
      "a/inner.ts": 'export { a } from ".";',
      "main.ts": 'import { a } from "./a/inner"; console.log(a);',
    },
    output: "folder\n",
  },
  "JSX in CommonJS, with a factory and an import() of a package that cannot be required": {
    files: {
      ...TYPELESS,
      "tsconfig.json": tsconfig({ module: "commonjs", jsx: "preserve" }),
      "node_modules/only/package.json": '{ "type": "module", "exports": { "import": "./index.js" } }',
      "node_modules/only/index.js": "export const one = 1;",
      "view.tsx": `/** @jsx h */
        const h = (tag: string) => tag; import("only").then(({ one }) => console.log(<b />, one)); export {};`,
      "main.ts": 'import "./view";',
    },
    output: "b 1\n",
  },
  "const enums with no object, an alias of a type, and import = require beside a list of exports": {
    peer: "tsc",
    files: {
      "tsconfig.json": tsconfig({ outDir: "out" }),
      "codes.d.ts": 'export const enum Code { "not-found" = 404 }',
      "code.ts": 'import { Code } from "./codes.js"; export const code = Code["not-found"];',
      "levels.ts": "export declare const enum Level { High = 2 } export namespace Only { export interface Type {} }",
      "level.ts": 'import { Level } from "./levels.js"; export const level = Level.High;',
      "alias.ts": 'import { Only } from "./levels.js"; import Type = Only.Type; export const empty: Type = {};',
      "main.ts": `import path = require("node:path"); import "./alias.js";
        import { code } from "./code.js"; import { level } from "./level.js";
        const end = path.extname("a.b"); export { end }; console.log(end, code, level);`,
    },
    output: ".b 404 2\n",
  },
  "a function that is sent to a worker as text": {
    files: {
      "main.ts": `import { Worker } from "node:worker_threads"; import { logger } from "typeprint"; logger("app");
        interface Job { id: number }
        function run(job: Job) { console.log(job); }
        new Worker(\`(\${run})({ id: 1 })\`, { eval: true, execArgv: [] });`,
    },
    output: "{ id: 1 }\n",
  },
  "a function that only shares its name with what becomes text": {
    peer: "none",
    files: {
      "main.ts": `import "typeprint/console";
        interface Job { /** @secret */ key: number }
        const report = { error(job: Job) { console.log(job); } };
        function value(job: Job) { console.log(job); }
        export const text = (error: unknown, value: number) => String(error) + value.toString();
        report.error({ key: 1 }); value({ key: 1 });`,
    },
    output: "Job { key: <redacted> }\nJob { key: <redacted> }\n",
  },
  "a type as the default export": {
    peer: "tsc",
    files: {
      "tsconfig.json": tsconfig({ outDir: "out" }),
      "model.ts": "export interface User { id: number }",
      "user.ts": 'import { User } from "./model.js"; export const id = 1; export default User;',
      "main.ts": 'import { id } from "./user.js"; console.log(id);',
    },
    output: "1\n",
  },
  "top-level await in an import, with no type": {
    peer: "tsc",
    files: {
      ...TYPELESS,
      "tsconfig.json": tsconfig({ ...BUNDLER, outDir: "out" }),
      "one.ts": "export default 1;",
      "slow.ts": 'import one from "./one.js"; export const value = await Promise.resolve(one);',
      "main.ts": `import { value } from "./slow.js"; // With no __dirname.
        console.log(value, "module.exports");`,
    },
    output: "1 module.exports\n",
  },
  "CommonJS that imports an .mts file, which uses import.meta": {
    files: {
      ...TYPELESS,
      "leaf.mts": "export enum Leaf { Green }",
      "lib.mts":
        'export { Leaf } from "./leaf.mjs"; export const name = import.meta.url.split("/").pop() + " import.meta";',
      "main.ts": 'import { Leaf, name } from "./lib.mjs"; console.log(name, Leaf[0]);',
    },
    output: "lib.mts import.meta Green\n",
  },
  "named imports from CommonJS TypeScript": {
    files: {
      "lib.cts": "export enum Level { Low } export const kind = typeof module;",
      "main.ts": 'import { kind, Level } from "./lib.cjs"; console.log(Level[0], kind);',
    },
    output: "Low object\n",
  },
  "named imports that CommonJS TypeScript passes on, and its default": {
    peer: "tsc",
    files: {
      "tsconfig.json": tsconfig({ outDir: "out" }),
      "out/old/package.json": '{ "type": "commonjs" }',
      "old/package.json": '{ "type": "commonjs" }',
      "old/inner.ts": "export enum Inner { Most }",
      "old/index.ts": 'export * from "./inner"; export const outer = typeof require.cache;',
      "lib.cts": "export const one: number = 1; export default 2;",
      "main.ts": `import { Inner, outer } from "./old/index.js"; import lib, { one } from "./lib.cjs";
        console.log(Inner[0], outer, one, lib.default);`,
    },
    output: "Most object 1 2\n",
  },
  ...Object.fromEntries(
    ["module", "commonjs"].map((type) => [
      `aliases, folders, subpath imports, JSON and JSX in a package of type ${type}`,
      {
        files: {
          "package.json": JSON.stringify({ type, imports: { "#own/*": "./src/*.js" } }),
          "tsconfig.json": tsconfig({ ...BUNDLER, jsx: "react", jsxFactory: "h", paths: { core: ["./src/core"] } }),
          "node_modules/core/index.js": 'exports.from = "dist";',
          "node_modules/raw/package.json": '{ "main": "index.ts" }',
          "node_modules/raw/tsconfig.json": '{ "extends": "not-installed" }',
          "node_modules/raw/index.ts": 'export const raw: string = "raw";',
          "src/core/index.ts": 'export const from = "src";',
          "src/twin.js": 'throw new Error("built long ago");',
          "src/twin.ts": 'export const twin = "twin";',
          "src/user.service.tsx": "const h = (tag: string) => tag; export const tag = <b />;",
          "src/own.ts": 'export const own = "own";',
          "data.json": '{ "size": 3 }',
          "main.ts": `import { from } from "core"; import { raw } from "raw"; import { twin } from "./src/twin.js";
            import { tag } from "./src/user.service"; import { own } from "#own/own"; import data, { size } from "./data.json";
            console.log(from, raw, twin, tag, own, data.size + size);`,
        },
        output: "src raw twin b own 6\n",
      },
    ]),
  ),
  "a folder and a file of a package, with no extension": {
    files: {
      "node_modules/tools/package.json": "{}",
      "node_modules/tools/fp/index.js": "exports.one = 1;",
      "node_modules/tools/utc.js": "exports.two = 2;",
      "main.ts": 'import { one } from "tools/fp"; import { two } from "tools/utc"; console.log(one, two);',
    },
    output: "1 2\n",
  },
  "JavaScript with import syntax between TypeScript files, in CommonJS": {
    files: {
      "package.json": '{ "type": "commonjs" }',
      "tsconfig.json": tsconfig({ ...BUNDLER, allowJs: true, paths: { "@/*": ["./*"] } }),
      "one.ts": "export enum One { Is = 1 }",
      "old.js": 'import { One } from "@/one"; export default One.Is;',
      "other.mjs": 'export { One } from "./one.ts";',
      "main.ts": 'import one from "./old.js"; import { One } from "./other.mjs"; console.log(one, One[1]);',
    },
    output: "1 Is\n",
  },
  "import() of a default export, in CommonJS": {
    files: {
      ...TYPELESS,
      "tsconfig.json": tsconfig({ module: "commonjs" }),
      "lazy.ts": "export default 1; export const two = 2;",
      "main.ts": 'import("./lazy").then((lazy) => console.log(lazy.default, lazy.two));',
    },
    output: "1 2\n",
  },
  "a package with top-level await, and no type": {
    peer: "tsc",
    files: {
      ...TYPELESS,
      "tsconfig.json": tsconfig({ ...BUNDLER, outDir: "out" }),
      "node_modules/slow/package.json": '{ "type": "module", "exports": "./index.js" }',
      "node_modules/slow/index.js": 'export { one } from "./inner.js";',
      "node_modules/slow/inner.js": "export const one = await 1;",
      "main.ts": 'import { one } from "slow"; console.log(one);',
    },
    output: "1\n",
  },
  "a declared const enum, and an alias for a package's declarations": {
    peer: "tsc",
    files: {
      "tsconfig.json": tsconfig({ outDir: "out", paths: { native: ["./types/native.d.ts"] } }),
      "types/native.d.ts": "export declare const enum Mode { Fast = 3 } export declare const one: number;",
      "node_modules/native/index.js": "exports.one = 1;",
      "main.ts": 'import { Mode, one } from "native"; console.log(Mode.Fast, one);',
    },
    output: "3 1\n",
  },
  "a large type, whose names have quotes and backslashes": {
    files: {
      "main.ts": `import { prettyFormat } from "typeprint";
        enum Odd { ${Array.from({ length: 400 }, (_, index) => `M${index}`)}, "it's \\\\ \\"" }
        const JSON = 0; console.log(prettyFormat([Odd.M199, Odd["it's \\\\ \\""]]), JSON);`,
    },
    peer: "none",
    output: `[Odd.M199, Odd["it's \\\\ \\""]] 0\n`,
  },
  "a worker": {
    files: {
      ...TYPELESS,
      "main.ts": `import { isMainThread, Worker } from "node:worker_threads";
        enum Where { Worker } if (isMainThread) new Worker(__filename); else console.log(Where[0]);`,
    },
    peer: "none",
    output: "Worker\n",
  },
  "a stack's positions": {
    files: {
      "main.ts": `import { prettyFormat } from "typeprint";
interface Gone {
}
enum A { B }
prettyFormat(A.B); console.log(/main.ts:\\d+:\\d+/.exec(new Error().stack!)![0]);`,
    },
    output: "main.ts:5:55\n",
  },
  "decorator metadata in CommonJS": decorated("commonjs"),
  "decorator metadata in an ES module": decorated("module"),
  "a type that is re-exported as if it were a value": {
    peer: "tsc",
    files: {
      "tsconfig.json": tsconfig({ outDir: "out" }),
      "model.ts": "export interface Order {} export const one = 1;",
      "index.ts": 'export { Order, one } from "./model.js";',
      "main.ts":
        'import { one } from "./index.js"; import path = require("node:path"); console.log(one, path.extname("a.b"));',
    },
    output: "1 .b\n",
  },
};
