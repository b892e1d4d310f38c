import { hostProcess } from "./host.js";

export interface ContextStorage<Store> {
  getStore(): Store | undefined;
  run<Result>(store: Store, work: () => Result): Result;
  /** Sets the store for the rest of the running code, its callers included, and for the work that it starts. */
  enterWith(store: Store): void;
}

/**
 * An AsyncLocalStorage, which is a global in edge runtimes. A browser has none, so there a store lasts only until `work`
 * returns.
 */
export function createContextStorage<Store>(): ContextStorage<Store> {
  const { AsyncLocalStorage } =
    hostProcess()?.getBuiltinModule("node:async_hooks") ?? (globalThis as Partial<typeof import("node:async_hooks")>);
  if (AsyncLocalStorage) return new AsyncLocalStorage<Store>();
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
