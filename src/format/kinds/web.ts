import { collectionShape, Shape } from "../builder.js";
import { type Describe, describeOpaque } from "./builtin.js";

// Web classes keep their state in ways that differ between runtimes and versions, so only public fields are read.

const FIELDS: { readonly [name: string]: string } = {
  Request: "method url headers body bodyUsed",
  Response: "status statusText url headers body bodyUsed",
  Blob: "size type",
  File: "name size type lastModified",
  AbortSignal: "aborted reason",
};

/** A struct of the fields that `keys` lists with spaces between them. The query of a `url` is open to redaction. */
export const describeFields =
  (keys: string): Describe =>
  (value: Record<string, unknown>, name) => {
    const fields = keys.split(" ").map((key) => {
      const field = value[key];
      return [key, key === "url" && typeof field === "string" ? new Shape("url", "", field) : field] as const;
    });
    return new Shape("struct", name, undefined, Object.fromEntries(fields.filter(([, field]) => field !== undefined)));
  };

/** For the prototype of the web class `name`. */
export function webKind(name: string): Describe | undefined {
  if (name === "URL") {
    return (value: URL, className) => new Shape("tuple", className, [new Shape("url", "", value.href)], undefined, 1);
  }
  if (/^(URLSearchParams|Headers|FormData)$/.test(name)) {
    return (value: Iterable<unknown>, className) => collectionShape("map", className, [...value]);
  }
  if (/^((Readable|Writable|Transform)Stream|Window)$/.test(name)) return describeOpaque;
  return Object.hasOwn(FIELDS, name) ? describeFields(FIELDS[name] as string) : undefined;
}

interface DomNode {
  localName?: string;
  nodeValue: string | null;
  attributes: Iterable<{ name: string; value: string }>;
  childNodes: Iterable<unknown> & { length: number };
}

/** The content of an `element` shape. A document or a fragment has no tag. */
export interface Element {
  readonly tag: string | undefined;
  readonly children: Iterable<unknown>;
}

export function describeNode(node: DomNode, name: string): Shape {
  if (node.nodeValue !== null) return new Shape("tuple", name, [node.nodeValue], undefined, 1);
  const { localName: tag, childNodes: children } = node;
  const attributes = Object.fromEntries(Array.from(tag ? node.attributes : [], (each) => [each.name, each.value]));
  return new Shape("element", name, { tag, children } satisfies Element, attributes, children.length);
}
