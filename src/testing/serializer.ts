import { createSerializer, type Serializer } from "./snapshots/create-serializer.js";

const serializer: Serializer = createSerializer();

// Vitest reads the default export, and Jest the two functions on the module itself.
export default serializer;
export const test: Serializer["test"] = serializer.test;
export const serialize: Serializer["serialize"] = serializer.serialize;
