import { collectionShape } from "../../builder.js";
import { asText, struct, tuple } from "../forms.js";
import type { ExtraKind } from "../kind.js";
import { outsideJson } from "./json.js";

export const LIBRARIES: readonly ExtraKind[] = [
  // bn.js, by its documented in-place addition of a number; long, by the mark that `isLong` looks for.
  { members: "iaddn", fields: "words", name: "BN", show: asText, since: 2 },
  { members: "__isLong__", name: "Long", show: /* @__PURE__ */ outsideJson(asText), since: 2 },
  // fraction.js, whose `toString` gives a repeating decimal.
  {
    members: "toFraction toContinued",
    name: "Fraction",
    show: (value, name) => tuple(name, value.toFraction()),
    since: 2,
  },
  // XState's actor, by the public method that no other observable has.
  {
    members: "getPersistedSnapshot",
    fields: "logic mailbox",
    name: "Actor",
    show: (actor, name) => struct(name, { snapshot: actor.getSnapshot() }, true),
    since: 2,
  },
  // axios hides the name of its headers' class behind a getter.
  {
    members: "normalize getContentType",
    name: "AxiosHeaders",
    show: (headers, name) => struct(name, headers),
    since: 2,
  },
  // lru-cache keeps its entries private. Going through them does not count as a use.
  {
    members: "rentries getRemainingTTL",
    name: "LRUCache",
    show: (cache, name) => collectionShape("map", name, cache),
    since: 2,
  },
];
