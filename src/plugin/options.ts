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
  /**
   * Whether calls that look like logging (`console.log`, `logger.info`) get types. By default they do if the project
   * uses a logger or an adapter of typeprint. A list turns it on, and names further functions or methods.
   */
  readonly foreignCalls?: boolean | readonly string[] | undefined;
}

const LEVELS: readonly unknown[] = [...METHODS, "warning"];

const isString = (value: unknown): boolean => typeof value === "string";
const isBoolean = (value: unknown): boolean => typeof value === "boolean";
const isNameList = (value: unknown): boolean => Array.isArray(value) && value.every((name) => name && isString(name));

const RULES: Record<keyof PluginOptions, readonly [isValid: (value: unknown) => boolean, wanted: string]> = {
  strip: [(value) => LEVELS.includes(value), `a level (${METHODS.join(", ")})`],
  production: [isBoolean, "a boolean"],
  tsconfig: [isString, "a string"],
  compiler: [isString, "a string"],
  foreignCalls: [(value) => isBoolean(value) || isNameList(value), "a boolean or a list of names"],
};

export function checkOptions(options: PluginOptions): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError("typeprint: the plugin's options must be an object");
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      throw new TypeError(`typeprint: the plugin has no option ${name} (${Object.keys(RULES).join(", ")})`);
    }
    const [isValid, wanted] = RULES[name as keyof PluginOptions];
    if (value !== undefined && !isValid(value)) {
      throw new TypeError(`typeprint: the option ${name} must be ${wanted}, not ${String(value)}`);
    }
  }
}
