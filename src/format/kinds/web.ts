import type { Unchecked } from "../../types/type.js";
import { collectionShape, type Shape } from "../builder.js";
import { opaque, propertiesOf, struct, tuple, url } from "./forms.js";
import type { Kind, KindSettings } from "./kind.js";

/** Constants, the clock, the state of dispatch, and whatever leads to the page. */
export const EVENT_MACHINERY =
  /^[A-Z_]|[tT]arget$|Element$|^(timeStamp|eventPhase|returnValue|isTrusted|initialized|view|source|ports)/;

/**
 * What is set on an event. The platform's getters are enumerable, or belong to a global class. The others are a user's,
 * and only a snapshot runs them.
 */
export function describeEvent(event: Unchecked, name: string, { isSnapshot }: KindSettings): Shape {
  const fields = propertiesOf(event, "type");
  for (let link = event; link; link = Object.getPrototypeOf(link)) {
    const isTrusted = isSnapshot || (globalThis as Unchecked)[link.constructor?.name]?.prototype === link;
    for (const [key, { enumerable, get }] of Object.entries(Object.getOwnPropertyDescriptors(link))) {
      const mayRead = get ? isTrusted || (enumerable && link !== event) : enumerable;
      if (!mayRead || ((get || link !== event) && EVENT_MACHINERY.test(key))) continue;
      const field = event[key];
      const isData = link === event || /^(data|detail|wasClean)$/.test(key);
      if (typeof field !== "function" && (isData ? field != null : field)) fields[key] = field;
    }
  }
  return struct(name, fields, true);
}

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
  { web: "AbortController", show: "signal" },
  { web: "ReadableStream WritableStream TransformStream Window", show: opaque },
  // By the standard's members, since its imitations are ordinary classes.
  { members: "composedPath stopImmediatePropagation", show: describeEvent },
];
