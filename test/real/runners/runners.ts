import { existsSync } from "node:fs";
import { join } from "node:path";
import { project, root } from "../../support/project.js";

export const nodeOf = (major) => join(root, `test/real/runtimes/node_modules/node${major}/bin/node`);

const IMPORTS = {
  typeprint: "configure, libraryLogger, log, logger, secret, shape, t",
  "typeprint/testing": "allowLogs, captureLogs, createSerializer, logs, stableIds",
  "node:events": "EventEmitter, once",
  "node:timers/promises": "setImmediate as turn",
};

/** How each runner is set up and started. Vitest's projects are ES modules, and Jest's are CommonJS. */
export const RUNNERS = [
  {
    name: "vitest",
    type: "module",
    importing: (names, from) => `import { ${names} } from "${from}";`,
    exporting: "export default",
    globals: "vitest",
    mocks: "vi",
    setUpKey: "setupFiles",
    config: (options, isTyped) => ({
      "vitest.config.js": `${isTyped ? 'import typeprint from "typeprint/plugin";' : ""}
        export default { plugins: [${isTyped ? "typeprint.vite()" : ""}], test: ${JSON.stringify(options)} };`,
    }),
    command: ["node_modules/vitest/vitest.mjs", "run", "--reporter=default", "--reporter=json", "--maxWorkers=1"],
  },
  {
    name: "jest",
    type: "commonjs",
    importing: (names, from) => `const { ${names.replace(" as ", ": ")} } = require("${from}");`,
    exporting: "module.exports =",
    globals: "@jest/globals",
    mocks: "jest",
    setUpKey: "setupFilesAfterEnv",
    config: (options, isTyped) => ({
      "jest.config.json": JSON.stringify({
        transform: isTyped ? { "\\.ts$": ["typeprint/jest-transformer", { transformer: "./compile.js" }] } : {},
        injectGlobals: false,
        cacheDirectory: ".cache",
        ...options,
      }),
      "compile.js": `exports.process = (code, sourcefile) =>
        require("esbuild").transformSync(code, { loader: "ts", format: "cjs", sourcemap: true, sourcefile });`,
    }),
    command: ["node_modules/jest/bin/jest.js", "--runInBand", "--json", "--no-watchman"],
  },
];

const [VITEST, JEST] = RUNNERS;

/** The releases that the set-up files serve. `source` is a package of this folder. */
export const RELEASES = [
  { ...VITEST, title: "Vitest 3", source: "vitest3" },
  { ...VITEST, title: "Vitest 4" },
  { ...VITEST, title: "Vitest 5", source: "vitest5", node: nodeOf(22) },
  { ...JEST, title: "Jest 29", source: "jest29" },
  { ...JEST, title: "Jest 30" },
];

const TSCONFIG = JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", skipLibCheck: true } });

/** A project for `runner`. Each `.test.js` file starts with the usual imports. `isTyped` turns the build step on. */
export function projectFor(runner, options, files, { packages = [], isTyped = false } = {}) {
  const imports = {
    ...IMPORTS,
    [runner.globals]: `afterEach, beforeAll, beforeEach, describe, expect, test, ${runner.mocks} as mocks`,
  };
  const header = Object.entries(imports).map(([from, names]) => runner.importing(names, from));
  const sources = Object.entries(files).map(([name, source]) => [
    name,
    name.endsWith(".test.js") ? `${header.join("\n")}\n${source}` : source,
  ]);
  const manifest = JSON.stringify({ name: "app", type: runner.type });
  const app = project(
    {
      "package.json": manifest,
      "tsconfig.json": TSCONFIG,
      ...runner.config(options, isTyped),
      ...Object.fromEntries(sources),
    },
    [
      runner.source ? `${runner.name}=${runner.source}` : runner.name,
      ...packages,
      ...(isTyped ? ["typescript", "esbuild", "@jest/globals"] : []),
    ],
    runner.source && "runners",
  );

  /** Gives the exit status, all that was printed, and for each test its status and the text of its failures. */
  function runTests(args = [], { env = {}, node = runner.node ?? process.execPath } = {}) {
    const { status, stdout, stderr } = app.run(node, [...runner.command, "--outputFile=report.json", ...args], {
      env: { NO_COLOR: "1", ...env },
    });
    const output = stdout + stderr;
    if (!existsSync(app.path("report.json"))) throw new Error(output);
    const results = JSON.parse(app.read("report.json")).testResults.flatMap((file) => file.assertionResults);
    const tests = results.map((each) => [
      each.title,
      { status: each.status, failure: each.failureMessages.join("\n") },
    ]);
    return { status, output, report: app.read("report.json"), tests: Object.fromEntries(tests) };
  }
  return { ...app, runTests };
}
