import type { Unchecked } from "../../types/type.js";
import { collectionShape, Shape } from "../builder.js";
import { type Describe, describeOpaque } from "./builtin.js";
import { describeFields, describeNode } from "./web.js";

// Classes whose fields are machinery. Each is known by a member of its prototype, since minifiers change class names.

const wrapper = (name: string, content: unknown): Shape => new Shape("tuple", name, [content], undefined, 1);

function describeImmutable(value: Unchecked): Shape {
  const is = (kind: string): boolean => value[`@@__IMMUTABLE_${kind}__@@`];
  if (is("RECORD")) return new Shape("struct", value._name || "Immutable.Record", undefined, value.toObject());
  // A sequence is lazy: going through it runs its callbacks.
  if (is("SEQ")) return describeOpaque(value, "Immutable.Seq");
  if (is("INDEXED")) return collectionShape("list", is("LIST") ? "Immutable.List" : "Immutable.Stack", value);
  const name = `Immutable.${is("ORDERED") ? "Ordered" : ""}${is("KEYED") ? "Map" : "Set"}`;
  return collectionShape(is("KEYED") ? "map" : "set", name, value);
}

function describeIncomingMessage(message: { method?: string }, name: string): Shape | undefined {
  const keys = message.method ? "method url httpVersion headers" : "statusCode statusMessage httpVersion headers";
  return describeFields(keys)(message as never, name);
}

/** For a prototype of any other class. `sample` is an instance of it. */
export function libraryKind(prototype: object, sample: object): Describe | undefined {
  const has = (key: string): boolean => Object.hasOwn(prototype, key);
  if (has("@@__IMMUTABLE_ITERABLE__@@") || has("@@__IMMUTABLE_RECORD__@@")) return describeImmutable;
  if (has("isMobXObservableMap")) return (value) => collectionShape("map", "ObservableMap", value);
  if (has("isMobXObservableSet")) return (value) => collectionShape("set", "ObservableSet", value);
  if (has("isMobXObservableValue")) return (value: Unchecked) => wrapper("ObservableValue", value.get());
  if (has("isMobXComputedValue")) return (value) => describeOpaque(value, "ComputedValue");
  if (has("value") && Object.hasOwn(sample, "__v_isRef")) {
    // Vue's. Only a plain ref holds its value; the others compute it.
    return (ref: Unchecked) => ("_rawValue" in ref ? wrapper("Ref", ref._rawValue) : describeOpaque(ref, "Ref"));
  }
  if (has("_addHeaderLines")) return describeIncomingMessage;
  if (has("_implicitHeader")) return describeFields("method host path statusCode headersSent writableEnded");
  if (has("remoteAddress") && has("_unrefTimer")) return describeFields("remoteAddress remotePort readyState");
  if (has("constructor") && Object.hasOwn(sample, "window") && Object.hasOwn(sample, "document")) return describeOpaque;
  return has("ownerDocument") && has("cloneNode") ? describeNode : undefined;
}

/** MobX keeps observable fields behind own getters, which only read. */
export const isMobxMark = (key: symbol): boolean => key.description === "mobx administration";
