// The formatter's door: nothing outside this folder imports any other file of it.
export { builder, type FormatBuilder, type FormatResult, format } from "./builder.js";
export { configuredRedaction } from "./configured.js";
export { dump } from "./dump.js";
export { flatJson, flatText } from "./flat.js";
export { inspectable } from "./inspectable.js";
export { type ClassInfo, classOf, framesOf, INSPECT, isNative, nameOf, shapesOf, sourceOf } from "./kinds/index.js";
export { type Json, membersOf, renderJson, renderJsonPairs, renderPairs } from "./members.js";
export { freeKey } from "./notations/json.js";
export { moreText } from "./notations/notation.js";
export {
  DEFAULTS,
  type FormatOptions,
  type Formatter,
  givenOptions,
  refuse,
  type Settings,
  type SnapshotOptions,
  settingsOf,
  snapshotSettingsOf,
} from "./options.js";
export { createFormatter, formatSnapshot, prettyFormat } from "./pretty-format.js";
export * from "./redact.js";
export { isSecret, type Secret, secret } from "./secret.js";
export { COLORS, colored, paint, stripColor } from "./text/color.js";
export { accessorText, escapeControls, escapeName, isPlain, keyText, primitiveText, quote } from "./text/escape.js";
export { cut } from "./text/graphemes.js";
export { exactWidth } from "./text/width.js";
export { thrownText } from "./walk/errors.js";
export { render, renderApart } from "./walk/render.js";
export { isShape } from "./walk/shapes.js";
