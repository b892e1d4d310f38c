// A user's build script for each bundler. `build(options, { production, watch })` bundles src/app.ts to out/app.mjs.

const STRIP_TYPES = `{
  name: "strip-types",
  transform: (code, id) => id.endsWith(".ts") ? transform(code, { loader: "ts", sourcemap: true, sourcefile: id }) : null,
  resolveId: (id, importer) => id.startsWith(".") ? join(importer, "..", id.replace(/js$/, "ts")) : null,
}`;

export const BUNDLERS = {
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
  webpack: `
    import { createRequire } from "node:module";
    import { resolve } from "node:path";
    const require = createRequire(import.meta.url);
    export const build = (options, { production, onBuilt }) => new Promise((done, fail) => {
      require("webpack")({
        mode: production ? "production" : "development", watch: Boolean(onBuilt), devtool: "source-map", target: "node20",
        entry: "./src/app.ts", output: { path: resolve("out"), filename: "app.mjs", module: true },
        experiments: { outputModule: true }, externals: /^typeprint/, optimization: { minimize: false },
        resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
        module: { rules: [{ test: /\\.ts$/, loader: resolve("strip-types.cjs") }] },
        plugins: [require("typeprint/plugin").webpack(options)],
      }, (error, stats) => error || stats.hasErrors() ? fail(error ?? new Error(stats.toString())) : done(onBuilt?.()));
    });`,
};

export const WEBPACK_LOADER = {
  "strip-types.cjs": `
    module.exports = function (source, earlier) {
      const options = { loader: "ts", sourcemap: true, sourcefile: this.resourcePath };
      const { code, map } = require("esbuild").transformSync(source, options);
      this.callback(null, code, earlier ? require("@jridgewell/remapping")([map, earlier], () => null) : JSON.parse(map));
    };`,
};
