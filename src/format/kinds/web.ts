import { collectionShape } from "../builder.js";
import { type Kind, opaque, tuple, url } from "./kind.js";

export type { Element } from "./dom.js";

// Web classes keep their state in ways that differ between runtimes and versions, so only public fields are read.
export const WEB: readonly Kind[] = [
  { web: "URL", show: (value, name) => tuple(name, url(value.href)), keepsForm: true },
  {
    web: "URLSearchParams Headers FormData",
    show: (value, name) => collectionShape("map", name, [...value]),
    keepsForm: true,
  },
  { web: "Request", show: "method url headers body bodyUsed" },
  { web: "Response", show: "status statusText url headers body bodyUsed" },
  { web: "Blob", show: "size type" },
  { web: "File", show: "name size type lastModified" },
  { web: "AbortSignal", show: "aborted reason" },
  { web: "ReadableStream WritableStream TransformStream Window", show: opaque },
];
