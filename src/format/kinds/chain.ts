const MAX_LINKS = 1000;

/** `value` and its prototypes. A proxy can make that chain endless. */
export function chainOf(value: object): object[] {
  const chain: object[] = [];
  for (let link = value; link && chain.length < MAX_LINKS; link = Object.getPrototypeOf(link)) chain.push(link);
  return chain;
}

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");
