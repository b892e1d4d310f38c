export { isMobxMark } from "./index.js";
