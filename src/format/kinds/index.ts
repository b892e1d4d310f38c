// What the walk needs to know of classes.
export { bytesOf } from "./bytes.js";
export { type ClassInfo, chainOf, classOf, describedBy, hasOwnShape, PLAIN, shapesOf } from "./classes.js";
export type { Element } from "./dom.js";
export { describeFunction, isNative, nameOf, sourceOf } from "./functions.js";
export type { Describe } from "./kind.js";
export { plainKind } from "./plain.js";
export { framesOf, withoutShared } from "./stack.js";
export { isMobxMark } from "./state.js";
