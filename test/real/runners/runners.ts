import { existsSync } from "node:fs";
import { join } from "node:path";
import { project, root } from "../../support/project.js";

export const nodeOf = (major) => join(root, `test/real/runtimes/node_modules/node${major}/bin/node`);

const IMPORTS = {
  typeprint: "configure, libraryLogger, log, logger, shape, t",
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
    config: (options) => ({ "vitest.config.js": `export default { test: ${JSON.stringify(options)} };` }),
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
    config: (options) => ({
      "jest.config.json": JSON.stringify({ transform: {}, injectGlobals: false, cacheDirectory: ".cache", ...options }),
    }),
    command: ["node_modules/jest/bin/jest.js", "--runInBand", "--json", "--no-watchman"],
  },
];

/** A project for `runner`. Each of its test files starts with the usual imports. */
export function projectFor(runner, options, files, packages = []) {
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
  const app = project({ "package.json": manifest, ...runner.config(options), ...Object.fromEntries(sources) }, [
    runner.name,
    ...packages,
  ]);

  /** Gives the exit status, all that was printed, and for each test its status and the text of its failures. */
  function runTests(args = [], { env = {}, node = process.execPath } = {}) {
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
    return { status, output, tests: Object.fromEntries(tests) };
  }
  return { ...app, runTests };
}
