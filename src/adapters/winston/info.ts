/** What winston hands a format: one flat copy of a call. */
export type Info = Record<string | symbol, unknown>;

/** winston copies them from an error, although they are not enumerable. */
export const ERROR_LINKS = ["stack", "cause"];

export const isObject = (value: unknown): value is Info => typeof value === "object" && value !== null;

export const fieldKeys = (owner: object): string[] =>
  Object.keys(owner).filter((key) => key !== "level" && key !== "message");

export function messageIn(meta: unknown): unknown {
  try {
    return isObject(meta) && meta.message;
  } catch {
    return undefined;
  }
}

/** The message as it was given, before winston has added that of `meta` to it. */
export function givenMessage(text: string, meta: unknown): string {
  const added = messageIn(meta);
  return typeof added === "string" && added && text.endsWith(` ${added}`) ? text.slice(0, -added.length - 1) : text;
}
