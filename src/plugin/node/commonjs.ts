// What the compiler leaves as it is in CommonJS, and tsx does not.
import { MagicString } from "magic-string";
import type { Emitted } from "../compiler/compiler.js";
import type { Workspace } from "../compiler/workspace.js";
import { parseModuleSyntax } from "./syntax.js";

const META = "__typeprintMeta";
const META_FUNCTION = `
function ${META}() {
  const urlOf = (path) => (require("node:path").isAbsolute(path) ? require("node:url").pathToFileURL(path).href : path);
  const resolve = (specifier) => urlOf(require.resolve(specifier));
  const main = require.main === module;
  return (${META}.value ??= { url: urlOf(__filename), dirname: __dirname, filename: __filename, main, resolve });
}`;

/** To Node, the default export of CommonJS is all of its exports, even if it was written as an ES module. */
const AS_WRITTEN = ".then((all) => (all.__esModule && all.default?.__esModule ? all.default : all))";

/** Gives nothing for code that needs no change. */
export function forCommonJs(workspace: Workspace, file: string, code: string): Emitted | undefined {
  if (!/\bimport\s*[.(]|\bconst\s+(__dirname|__filename|require)\b/.test(code)) return undefined;
  const { importMetas, importCalls, ownConstants } = parseModuleSyntax(workspace.compiler, file, code);
  const text = new MagicString(code);
  for (const start of importMetas) text.update(start, start + "import.meta".length, `${META}()`);
  // They are parameters in CommonJS, which only `var` may declare again.
  for (const start of ownConstants) text.update(start, start + "const".length, "var");
  if (importMetas.length > 0) text.append(META_FUNCTION);
  // With these settings, the types say what Node does.
  const followsNode = /^node/i.test(workspace.settingsOf(file).json.compilerOptions?.module ?? "");
  if (!followsNode) for (const end of importCalls) text.appendLeft(end, AS_WRITTEN);
  if (!text.hasChanged()) return undefined;
  return { code: text.toString(), map: text.generateMap({ source: file, hires: "boundary" }).toString() };
}
