// TypeScript has these from 5.2 on, and only with a `lib` that a user's project may lack. They merge with its own.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
  interface Disposable {
    [Symbol.dispose](): void;
  }
}

/** What `using` takes. Public types extend this one, so that the declarations above come with them. */
export type Disposes = Disposable;
