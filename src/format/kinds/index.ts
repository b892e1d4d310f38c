// What the walk needs to know of classes.
export { bytesOf } from "./bytes.js";
export { chainOf, INSPECT } from "./chain.js";
export { type ClassInfo, checkClass, classOf, describedBy, hasOwnShape, PLAIN, shapesOf } from "./classes.js";
export type { Element } from "./dom.js";
export { describeFunction, isNative, nameOf, sourceOf } from "./functions.js";
export type { Describe } from "./kind.js";
export { ownName } from "./language.js";
export { framesOf, withoutShared } from "./stack.js";
export { isMobxMark } from "./state.js";
export { plainKind } from "./table.js";
