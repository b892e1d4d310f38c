import { METHODS } from "./transform/api.js";

export interface PluginOptions {
  /** Removes log calls at this level and below, with their arguments. */
  readonly strip?: (typeof METHODS)[number] | "warning" | undefined;
  /** Whether `log.dev` calls are removed. By default they are when the bundler builds for production. */
  readonly production?: boolean | undefined;
  /** The project. By default each file belongs to the nearest tsconfig.json, or to a project that it references. */
  readonly tsconfig?: string | undefined;
  /** The package that holds the compiler. The default is `typescript`. */
  readonly compiler?: string | undefined;
}

const TYPES = { strip: "string", production: "boolean", tsconfig: "string", compiler: "string" };

export function checkOptions(options: PluginOptions): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError("typeprint: the plugin's options must be an object");
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(TYPES, name)) {
      throw new TypeError(`typeprint: the plugin has no option ${name} (${Object.keys(TYPES).join(", ")})`);
    }
    if (value === undefined) continue;
    if (name === "strip" && ![...METHODS, "warning"].includes(value)) {
      throw new TypeError(`typeprint: the option strip must be a level (${METHODS.join(", ")}), not ${String(value)}`);
    }
    const type = TYPES[name as keyof typeof TYPES];
    if (typeof value !== type) throw new TypeError(`typeprint: the option ${name} must be a ${type}`);
  }
}
