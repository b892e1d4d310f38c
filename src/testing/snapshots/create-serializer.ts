import { eitherOf, format, render, type SnapshotOptions, snapshotSettingsOf } from "../../format/index.js";
import type { Unchecked } from "../../types/type.js";
import { hideInFailures } from "../assertions/secrecy.js";
import { type Delegate, withPins } from "./pinning.js";
import { compilePins, type Pin } from "./pins.js";
import { secretsLostIn } from "./property-matchers.js";
import { belongsToRunner, passes } from "./runner-values.js";
import { announcedType } from "./static-type.js";
import { defaultVersion } from "./version.js";

/** The options of `formatSnapshot`, and pins. */
export type SerializerOptions = SnapshotOptions & {
  /** Holds volatile data still. The pins apply in order. */
  pin?: readonly Pin[] | undefined;
};

/** For `snapshotSerializers` and `expect.addSnapshotSerializer`, in Vitest and in Jest. */
export interface Serializer {
  readonly test: (value: unknown) => boolean;
  readonly serialize: (value: unknown, ...fromRunner: Unchecked[]) => string;
  /** The snapshot of any value, strings included, with no runner: for node:test, or for a single assertion. */
  readonly format: (value: unknown) => string;
}

// The parts of pretty-format's plugin interface, which both runners share, that are used here.
interface Plugin {
  readonly test: (value: unknown) => unknown;
  readonly serialize?: { readonly [KIND]?: "default" | "custom" };
}
type Config = { readonly plugins: readonly Plugin[] };
type Printer = (value: unknown, config: Config, indentation: string, depth: number, refs: unknown[]) => string;

/** Marks `serialize` in every copy of typeprint. */
const KIND: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.serializer");

const isImmutable = (value: Unchecked): unknown =>
  value["@@__IMMUTABLE_ITERABLE__@@"] || value["@@__IMMUTABLE_RECORD__@@"];

/** An object that one of the runner's or the project's serializers knows is printed by it, at any depth. */
function delegateTo(printer: Printer, config: Config): Delegate {
  return (value) => {
    if (!config.plugins.some((plugin) => passes((each) => plugin.test(each), value))) return value;
    // The formatter knows these itself, and so can redact and pin what they hold.
    if (passes(isImmutable, value)) return value;
    const text = printer(value, config, "", 0, []);
    return { [format]: () => text };
  };
}

/**
 * A snapshot serializer with options of its own. `typeprint/serializer` is `createSerializer()`.
 *
 * @example expect.addSnapshotSerializer(createSerializer({ redact: ["token"], pin: [stableIds()] }))
 * @throws TypeError for an unknown option or a wrong value of one.
 */
export function createSerializer(options?: SerializerOptions): Serializer {
  if (options !== undefined && (typeof options !== "object" || options === null || Array.isArray(options))) {
    throw new TypeError("typeprint: options must be an object");
  }
  const { pin, ...formatOptions } = options ?? {};
  const rules = compilePins(pin);
  const settings = snapshotSettingsOf(formatOptions);
  hideInFailures(formatOptions.redact);

  function print(value: unknown, delegate?: Delegate): string {
    const type = announcedType(value);
    const redact = eitherOf(settings.redact, secretsLostIn(value));
    const version = formatOptions.version ?? defaultVersion();
    return withPins(rules, { ...settings, redact, version }, delegate, (pinned) =>
      render(value, pinned, type, settings.type),
    );
  }

  function serialize(
    value: unknown,
    config?: Config,
    indentation = "",
    depth = 0,
    refs = [],
    printer?: Printer,
  ): string {
    if (!config || !printer) return print(value);
    const without = (test: (kind: string | undefined) => boolean): Config => ({
      ...config,
      plugins: config.plugins.filter((plugin) => !test(plugin.serialize?.[KIND])),
    });
    // The props of an element and the calls of a mock are part of what the runner prints.
    if (depth > 0 || indentation) return printer(value, without(Boolean), indentation, depth, refs);
    // A set-up file adds the default serializer last, which would put it before the project's customised one.
    if (!options && config.plugins.some((plugin) => plugin.serialize?.[KIND] === "custom")) {
      return printer(
        value,
        without((kind) => kind === "default"),
        indentation,
        depth,
        refs,
      );
    }
    return print(value, delegateTo(printer, without(Boolean)));
  }

  return {
    test: (value) => typeof value !== "string" && !belongsToRunner(value),
    serialize: Object.assign(serialize, { [KIND]: options ? "custom" : "default" }),
    format: (value) => print(value),
  };
}
