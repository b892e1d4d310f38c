/** Assignment that takes `__proto__` as a key like any other. */
export function setField(owner: object, key: string, value: unknown): void {
  if (key !== "__proto__") (owner as Record<string, unknown>)[key] = value;
  else Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
}
