// The size of a browser bundle that imports only prettyFormat.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { table } from "./measure.mjs";

async function sizeOf(contents) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return `${(gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000).toFixed(1)} kB`;
}

table(
  "A browser bundle, minified by esbuild and gzipped.",
  ["import", "size"],
  [
    ["prettyFormat", await sizeOf('export { prettyFormat } from "typeprint"')],
    ["prettyFormat and log", await sizeOf('export { log, prettyFormat } from "typeprint"')],
    ["pretty-format", await sizeOf('export { format } from "pretty-format"')],
  ],
);
