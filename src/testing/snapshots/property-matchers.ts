// With property matchers, a runner hands the serializer a plain copy of each object on the way to a matcher.
import type { PathTest } from "../../format/index.js";
import { shared } from "../../platform/shared.js";
import { ownValue, secretKeys } from "../../types/match.js";
import { ownTypes } from "../assertions/declared.js";
import { passes } from "./runner-values.js";
import { standsFor } from "./static-type.js";

export const SNAPSHOT_MATCHERS: readonly string[] = ["toMatchSnapshot", "toMatchInlineSnapshot"];

const latest = (): { received?: () => unknown } => shared("snapshot-subject", () => ({}));

/** For a set-up file, as a snapshot matcher starts. */
export function noteReceived(received: () => unknown): void {
  latest().received = received;
}

/** If `copy` stands for what the matcher received, the places that the classes of the original declare secret. */
export function secretsLostIn(copy: unknown): PathTest | undefined {
  const original = latest().received?.();
  if (Object.is(copy, original) || !passes(() => standsFor(copy, original, 0), copy)) return undefined;
  return (path, length) => {
    let [from, to] = [original, copy];
    for (let depth = 0; depth < length && from !== to && Object(from) === from && Object(to) === to; depth++) {
      if (ownTypes(from as object).some((type) => secretKeys(type).includes(path[length - 1] as string))) return true;
      [from, to] = [from, to].map((owner) => ownValue(owner as object, path[depth] as string));
    }
    return false;
  };
}
