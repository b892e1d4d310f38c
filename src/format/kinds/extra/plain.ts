import { ownValue } from "../../../types/match.js";
import { propertiesOf, struct } from "../forms.js";
import type { Describe, PlainKind } from "../kind.js";
import { describeElement } from "../react.js";
import { AXIOS_REQUEST, trimmed } from "./errors.js";

const describePreact: Describe = (value, _, settings) => describeElement(value, "VNode", settings);

const describeVue: Describe = (value, _, { version }) => {
  const { type, key, props, children } = value;
  const fields = {
    type,
    ...(key !== null && { key }),
    props: struct("", props),
    ...(children !== null && { children }),
  };
  return version > 1 || typeof type === "string" ? struct("VNode", fields, true) : undefined;
};

const describeMachine: Describe = (value, _, { version }) =>
  version > 1 ? struct("MachineSnapshot", propertiesOf(value, "status value context output error"), true) : undefined;

const describeAxiosResponse: Describe = (value, _, { version }) =>
  version > 1 && ownValue(Object(ownValue(value, "config")), "xsrfCookieName") !== undefined
    ? trimmed(value, "AxiosResponse", AXIOS_REQUEST)
    : undefined;

export const plainKind: PlainKind = (keys, { toJSON }) => {
  // Its adapter for Node puts `data` last, and the others put it first. JSON would show the request's body too.
  if (keys[3] === "config" || keys[4] === "config") return describeAxiosResponse;
  if (toJSON) return undefined;
  if (keys[0] === "__v_isVNode") return describeVue;
  if (keys[4] === "__k") return describePreact;
  return keys[3] === "machine" && keys[5] === "_nodes" ? describeMachine : undefined;
};
