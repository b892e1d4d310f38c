import { hostProcess } from "./host.js";

export interface ContextStorage<Store> {
  getStore(): Store | undefined;
  run<Result>(store: Store, work: () => Result): Result;
}

/** An AsyncLocalStorage. A browser has none, so there a store lasts only until `work` returns. */
export function createContextStorage<Store>(): ContextStorage<Store> {
  const hooks = hostProcess()?.getBuiltinModule("node:async_hooks");
  if (hooks) return new hooks.AsyncLocalStorage<Store>();
  let current: Store | undefined;
  return {
    getStore: () => current,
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
