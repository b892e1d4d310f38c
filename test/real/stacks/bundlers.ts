// A user's build script for each bundler. `build(options, { production, onBuilt })` bundles src/app.ts to out/app.mjs,
// and with `onBuilt` goes on watching.
import { BUN, NODE_24, older } from "./support.js";

const STRIP_TYPES = `{
  name: "strip-types",
  transform: (code, id) => id.endsWith(".ts") ? transform(code, { loader: "ts", sourcemap: true, sourcefile: id }) : null,
  resolveId: (id, importer) => id.startsWith(".") ? join(importer, "..", id.replace(/js$/, "ts")) : null,
}`;

const likeWebpack = (name, bundler, loader) => `
    import { createRequire } from "node:module";
    import { resolve } from "node:path";
    const require = createRequire(import.meta.url);
    export const build = (options, { production, onBuilt }) => new Promise((done, fail) => {
      ${bundler}({
        mode: production ? "production" : "development", watch: Boolean(onBuilt), devtool: "source-map", target: "node20",
        entry: "./src/app.ts", output: { path: resolve("out"), filename: "app.mjs", module: true },
        experiments: { outputModule: true }, externals: /^typeprint/, optimization: { minimize: false },
        resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
        module: { rules: [{ test: /\\.ts$/, loader: ${loader} }] },
        plugins: [require("typeprint/plugin").${name}(options)],
      }, (error, stats) => error || stats.hasErrors() ? fail(error ?? new Error(stats.toString())) : done(onBuilt?.()));
    });`;

const likeTsup = (name, settings) => `
    import { build as bundle } from "${name}";
    import typeprint from "typeprint/plugin";
    export const build = (options, { production, onBuilt }) => {
      process.env.NODE_ENV = production ? "production" : "development";
      return bundle({
        entry: ["src/app.ts"], outDir: "out", format: "esm", sourcemap: true, watch: Boolean(onBuilt),
        onSuccess: async () => onBuilt?.(), ${settings}
      });
    };`;

const SCRIPTS = {
  vite: `
    import { build as vite } from "vite";
    import typeprint from "typeprint/plugin";
    export async function build(options, { production, onBuilt }) {
      process.env.NODE_ENV = production ? "production" : "development";
      const rollupOptions = { external: /^typeprint/, output: { entryFileNames: "app.mjs" } };
      const settings = { ssr: "src/app.ts", outDir: "out", sourcemap: true, rollupOptions, watch: onBuilt && {} };
      const watcher = await vite({ logLevel: "warn", plugins: [typeprint.vite(options)], build: settings });
      if (onBuilt) watcher.on("event", ({ code }) => code === "END" && onBuilt());
    }`,
  esbuild: `
    import { context } from "esbuild";
    import typeprint from "typeprint/plugin";
    export async function build(options, { production, onBuilt }) {
      const builder = await context({
        entryPoints: ["src/app.ts"], outfile: "out/app.mjs", bundle: true, format: "esm", packages: "external", sourcemap: true,
        define: { "process.env.NODE_ENV": production ? '"production"' : '"development"' },
        plugins: [typeprint.esbuild(options), { name: "report", setup: ({ onEnd }) => onEnd(() => onBuilt?.()) }],
      });
      if (onBuilt) return builder.watch();
      await builder.rebuild().finally(builder.dispose);
    }`,
  rollup: `
    import { join } from "node:path";
    import { transform } from "esbuild";
    import { rollup, watch } from "rollup";
    import typeprint from "typeprint/plugin";
    export async function build(options, { production, onBuilt }) {
      process.env.NODE_ENV = production ? "production" : "development";
      const output = { file: "out/app.mjs", sourcemap: true };
      // Listed last, it still has to run first.
      const plugins = [${STRIP_TYPES}, typeprint.rollup(options)];
      const settings = { input: "src/app.ts", external: /^typeprint/, plugins, output };
      if (onBuilt) watch(settings).on("event", ({ code }) => code === "END" && onBuilt());
      else await (await rollup(settings)).write(output);
    }`,
  rolldown: `
    import { build as rolldown, watch } from "rolldown";
    import typeprint from "typeprint/plugin";
    export async function build(options, { production, onBuilt }) {
      process.env.NODE_ENV = production ? "production" : "development";
      const output = { file: "out/app.mjs", sourcemap: true };
      const settings = { input: "src/app.ts", external: /^typeprint/, plugins: [typeprint.rolldown(options)], output };
      if (onBuilt) watch(settings).on("event", ({ code }) => code === "END" && onBuilt());
      else await rolldown(settings);
    }`,
  webpack: likeWebpack("webpack", 'require("webpack")', 'resolve("strip-types.cjs")'),
  rspack: likeWebpack("rspack", 'require("@rspack/core").rspack', '"builtin:swc-loader"'),
  tsup: likeTsup(
    "tsup",
    'silent: true, outExtension: () => ({ js: ".mjs" }), esbuildPlugins: [typeprint.esbuild(options)]',
  ),
  tsdown: likeTsup("tsdown", 'logLevel: "warn", dts: false, plugins: [typeprint.rolldown(options)]'),
  bun: `
    import typeprint from "typeprint/plugin";
    export const build = (options, { production }) => Bun.build({
      entrypoints: ["src/app.ts"], outdir: "out", naming: "app.mjs", packages: "external", target: "node", sourcemap: "linked",
      define: { "process.env.NODE_ENV": production ? '"production"' : '"development"' },
      plugins: [typeprint.bun(options)],
    });`,
};

export const BUNDLERS = {
  Vite: { script: SCRIPTS.vite, packages: ["vite"] },
  esbuild: { script: SCRIPTS.esbuild, packages: ["esbuild"] },
  Rollup: { script: SCRIPTS.rollup, packages: ["rollup", "esbuild"] },
  Rolldown: { script: SCRIPTS.rolldown, packages: ["rolldown"] },
  webpack: { script: SCRIPTS.webpack, packages: ["webpack", "esbuild"] },
  Rspack: { script: SCRIPTS.rspack, packages: ["@rspack/core"] },
  "tsup 8": { script: SCRIPTS.tsup, packages: [older("tsup")] },
  "tsup 9": { script: SCRIPTS.tsup, packages: ["tsup"], runtime: NODE_24 },
  tsdown: { script: SCRIPTS.tsdown, packages: ["tsdown"], runtime: NODE_24 },
  // It has no watch mode, and reads no source map from a plugin.
  "Bun.build": { script: SCRIPTS.bun, packages: [], runtime: BUN },
};

export const WEBPACK_LOADER = {
  "strip-types.cjs": `
    module.exports = function (source, earlier) {
      const options = { loader: "ts", sourcemap: true, sourcefile: this.resourcePath };
      const { code, map } = require("esbuild").transformSync(source, options);
      this.callback(null, code, earlier ? require("@jridgewell/remapping")([map, earlier], () => null) : JSON.parse(map));
    };`,
};
