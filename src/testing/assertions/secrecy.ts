import {
  compileRules,
  configuredRedaction,
  eitherOf,
  type FormatOptions,
  isSecret,
  type Path,
  type RedactRule,
  renderApart,
  type Settings,
} from "../../format/index.js";
import { logState } from "../../log/state.js";
import { shared } from "../../platform/shared.js";
import type { Types } from "../../types/call-types.js";
import { secretKeys } from "../../types/match.js";
import { describeMatcher, passes } from "../snapshots/runner-values.js";
import { ownTypes } from "./declared.js";

const serializerRules = (): Set<RedactRule> => shared("serializer-rules", () => new Set<RedactRule>());

/** What a snapshot hides, a failure hides too. The runners do not say which serializers they have, so all count. */
export function hideInFailures(rules: FormatOptions["redact"] = []): void {
  for (const rule of [rules].flat()) serializerRules().add(rule);
}

/** The keys that a type or a `secret()` anywhere in `values` makes secret. */
function secretKeysIn(values: readonly unknown[], types: Types, settings: Settings): Set<unknown> {
  const keys = new Set<unknown>();
  const found = new Set(types);
  const note = (value: object, key: unknown): void => {
    if (isSecret(value) && typeof key !== "number") keys.add(key);
    for (const type of ownTypes(value)) found.add(type);
  };
  const rewrite = (value: unknown, path: Path, length: number, isMapKey: boolean): unknown => {
    if (Object(value) === value) passes((object) => note(object, path[length - 1]), value);
    return settings.rewrite?.(value, path, length, isMapKey);
  };
  for (const value of values) renderApart(value, { ...settings, rewrite });
  for (const type of found) for (const key of type ? secretKeys(type) : []) keys.add(key);
  return keys;
}

/**
 * Settings for the values of a failed assertion. A key that is secret in one of them is hidden in all, at any depth:
 * the expected value is usually a literal, which declares nothing.
 */
export function secretiveSettings(base: Settings, values: readonly unknown[], types: Types = []): Settings {
  const settings: Settings = {
    ...base,
    formatters: logState().configuration?.pretty.formatters,
    redact: eitherOf(configuredRedaction(), compileRules([...serializerRules()], "redact")),
    rewrite: (value) => describeMatcher(value) ?? value,
  };
  const keys = secretKeysIn(values, types, settings);
  return { ...settings, redact: eitherOf(settings.redact, (path, length) => keys.has(path[length - 1])) };
}
