/** Node's modules are fetched on use, never imported, so that one build also runs in a browser without polyfills. */
export const hostProcess = (): NodeJS.Process | undefined => {
  const candidate = globalThis.process as Partial<NodeJS.Process> | undefined;
  return candidate?.getBuiltinModule ? globalThis.process : undefined;
};

/** An empty variable counts as unset, and so does one that Deno's permissions withhold. */
export function environment(name: string): string | undefined {
  try {
    return globalThis.process?.env?.[name] || undefined;
  } catch {
    return undefined;
  }
}

export function isProduction(): boolean {
  try {
    // Spelled out, so that a bundler can replace it where there is no `process`.
    return process.env.NODE_ENV === "production";
  } catch {
    return false;
  }
}
