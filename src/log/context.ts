import { type ContextStorage, createContextStorage } from "../platform/async-context.js";
import { takeTypes } from "../types/call-types.js";
import { bindFields, NO_FIELDS } from "./record.js";
import { type Context, logState } from "./state.js";

export function contextStorage(): ContextStorage<Context> {
  const state = logState();
  state.context ??= createContextStorage();
  return state.context;
}

/**
 * Adds fields to every record that `work` logs, also after an `await` (in a browser, only before the first).
 * Calls nest, and concurrent ones never see each other's fields.
 */
export function withContext<Result>(fields: object, work: () => Result): Result {
  if (typeof work !== "function") throw new TypeError("typeprint: withContext needs a function as its second argument");
  const type = takeTypes([fields, work])?.types()[0];
  const storage = contextStorage();
  const outer = storage.getStore();
  return storage.run({ fields: bindFields(outer?.fields ?? NO_FIELDS, fields, type), depth: outer?.depth ?? 0 }, work);
}
