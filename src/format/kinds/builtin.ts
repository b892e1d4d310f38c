export { bytesOf, describeFunction, isNative, nameOf, sourceOf } from "./index.js";
