import { Shape } from "../builder.js";
import { struct, tuple } from "./forms.js";
import type { Kind } from "./kind.js";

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

function describeNode(node: DomNode, name: string): Shape {
  if (node.nodeValue !== null) return tuple(name, node.nodeValue);
  const { localName: tag, childNodes: children } = node;
  const attributes = Object.fromEntries(Array.from(tag ? node.attributes : [], (each) => [each.name, each.value]));
  return new Shape("element", name, { tag, children } satisfies Element, attributes, children.length);
}

// Known by the standard's members, which the imitations of the DOM have too.
export const DOM: readonly Kind[] = [
  // No other interface of the standard has these pairs: they are Attr, Node and CSSStyleDeclaration.
  { members: "ownerElement value", show: (attribute, name) => struct(name, { [attribute.name]: attribute.value }) },
  { members: "ownerDocument cloneNode", show: describeNode },
  {
    members: "cssText getPropertyValue",
    name: "CSSStyleDeclaration",
    show: (style, name) => tuple(name, style.cssText),
  },
];
