let givesModules: boolean | undefined;

function tryModule(host: NodeJS.Process): boolean {
  try {
    return Boolean(host.getBuiltinModule("node:fs"));
  } catch {
    return false;
  }
}

/**
 * `process`, where it gives Node's modules. They are fetched on use, never imported, so that one build also runs in a
 * browser without polyfills. Edge runtimes have a `process` whose functions throw, and Next reports each call of one,
 * so the version is asked first.
 */
export function hostProcess(): NodeJS.Process | undefined {
  const host = globalThis.process as NodeJS.Process | undefined;
  if (!host?.versions?.node || !host.getBuiltinModule) return undefined;
  givesModules ??= tryModule(host);
  return givesModules ? host : undefined;
}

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
