// Builds dist/esm and dist/cjs from the entries that package.json names. An argument gives another output folder.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "rolldown";

const root = resolve(import.meta.dirname, "..");
const dist = resolve(root, process.argv[2] ?? "dist");
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

// Inlined so that they can load on first use without `await`, and because Jest cannot require an ES module.
const INLINED = ["string-width", "strip-ansi", "ansi-regex", "get-east-asian-width"];

function entriesOf(format) {
  const named = JSON.stringify([manifest.exports, manifest.imports, manifest.bin, manifest.browser]);
  const names = [...named.matchAll(new RegExp(`dist/${format}/([\\w/-]+)\\.js`, "g"))].map(([, name]) => name);
  return Object.fromEntries(names.map((name) => [name, join(root, "src", `${name}.ts`)]));
}

const inlinedFixes = {
  name: "inlined-fixes",
  transform(code, id) {
    // Ambiguous characters are always taken as narrow, so their table can go.
    if (id.includes("get-east-asian-width")) return code.replace(/\(ambiguousAsWide && .*\)/, "false");
    // The engine compiles a literal's Unicode properties when it parses the file, whether that code runs or not.
    if (!id.includes("string-width")) return null;
    return code.replace(
      /= \/(.*\\p\{.*)\/([a-z]+);/g,
      (_, source, flags) => `= new RegExp(${JSON.stringify(source)}, "${flags}");`,
    );
  },
};

/** The `browser` field replaces a file, so that file stays one of its own, which the shared chunks import. */
const extraKinds = {
  name: "extra-kinds",
  resolveId: (id) => (id === "./extra/index.js" ? { id: "../format/kinds/extra/index.js", external: true } : null),
};

/**
 * Each file costs Node about a millisecond to load, so what the root entry needs comes in one for each layer. A group
 * also takes the imports of its modules that no earlier group has, so the layers form no cycle.
 */
const groups = [
  { name: "types", test: /src[\\/](types|platform)[\\/]/ },
  { name: "kinds", test: /src[\\/]format[\\/]kinds[\\/]extra[\\/]all/ },
  { name: "format", test: /src[\\/]format[\\/](?!kinds[\\/]extra)/ },
  { name: "log", test: /src[\\/]log[\\/](?!crashes|sinks[\\/](file|log-file|rotate|batch))/ },
];

rmSync(dist, { recursive: true, force: true });
for (const format of ["esm", "cjs"]) {
  await build({
    cwd: root,
    input: entriesOf(format),
    platform: format === "cjs" ? "node" : "neutral",
    resolve: { mainFields: ["main"] },
    external: (id) => /^[\w@#]/.test(id) && !/^[A-Z]:/.test(id) && !INLINED.includes(id),
    makeAbsoluteExternalsRelative: false,
    plugins: format === "esm" ? [inlinedFixes, extraKinds] : [inlinedFixes],
    transform: { target: "node20.19" },
    output: {
      dir: join(dist, format),
      format,
      exports: "named",
      chunkFileNames: "chunks/[name]-[hash].js",
      codeSplitting: { groups },
    },
  });
}

const tsc = join(root, "node_modules/typescript/bin/tsc");
const declarations = join(dist, "declarations");
const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", declarations];
execFileSync(process.execPath, [tsc, "-p", root, ...flags], { stdio: ["ignore", 2, 2] });
for (const format of ["esm", "cjs"]) cpSync(declarations, join(dist, format), { recursive: true });
rmSync(declarations, { recursive: true });

writeFileSync(join(dist, "cjs/package.json"), '{ "type": "commonjs" }\n');
for (const command of Object.values(manifest.bin)) chmodSync(join(dist, command.replace("./dist", "")), 0o755);

const licences = INLINED.map((name) => {
  const nested = join(root, "node_modules/string-width/node_modules", name);
  const folder = existsSync(nested) ? nested : join(root, "node_modules", name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `# ${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
});
writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), licences.join("\n"));
