import { hostProcess } from "./host.js";

export interface ContextStorage<Store> {
  getStore(): Store | undefined;
  run<Result>(store: Store, work: () => Result): Result;
  /** Sets the store for the rest of the running code, its callers included, and for the work that it starts. */
  enterWith(store: Store): void;
}

/** An AsyncLocalStorage. A browser has none, so there a store lasts only until `work` returns. */
export function createContextStorage<Store>(): ContextStorage<Store> {
  const hooks = hostProcess()?.getBuiltinModule("node:async_hooks");
  if (hooks) return new hooks.AsyncLocalStorage<Store>();
  let current: Store | undefined;
  return {
    getStore: () => current,
    enterWith(store) {
      current = store;
      queueMicrotask(() => {
        current = undefined;
      });
    },
    run(store, work) {
      const outer = current;
      current = store;
      try {
        return work();
      } finally {
        current = outer;
      }
    },
  };
}
