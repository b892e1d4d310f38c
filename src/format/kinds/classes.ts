import { carriedType } from "../../types/carried.js";
import type { Descriptor } from "../../types/descriptor.js";
import { ownValue } from "../../types/match.js";
import { toDescriptor, type Unchecked } from "../../types/type.js";
import { shape, TYPED } from "../../types/typed.js";
import { format, Shape } from "../builder.js";
import { DEFAULTS } from "../options.js";
import { chainOf, INSPECT } from "./chain.js";
import { opaque, propertiesOf, shortForm } from "./forms.js";
import { ANONYMOUS, isNative, nameOf, sourceOf } from "./functions.js";
import type { Describe, Kind, KindSettings } from "./kind.js";
import { extrasOf, kindOf } from "./table.js";

/** What the objects with one prototype have in common. */
export interface ClassInfo {
  /** Empty for a plain object or array, from any realm. */
  name: string;
  hasNullPrototype: boolean;
  describe: Describe | undefined;
  /** JSON has what `describe` gives, and not the result of `toJSON`. */
  keepsForm: boolean;
  /** A DOMException keeps its name and message behind getters that are safe to run. */
  error: "Error" | "DOMException" | undefined;
  isTyped: boolean;
  /** The getters of the user's classes. */
  getters: string[];
  /** Those of them that read private fields, whose data no other field shows. */
  privateGetters: string[];
  /** The user's classes, the nearest first. */
  classes: object[];
  /** The `[shape]` from which `shapes` was made. It is compared on use, since it may be assigned at any time. */
  lastShape: unknown;
  shapes: Descriptor[];
  /** The walk for which the next two were found. A hook may be added at any time, but to ask each instance is slow. */
  checkedBy: number;
  carried: Descriptor | undefined;
  /** It has no hook, and no form of its own. */
  isOrdinary: boolean;
}

const infoOf = (hasNullPrototype: boolean): ClassInfo => ({
  name: "",
  hasNullPrototype,
  describe: undefined,
  keepsForm: false,
  error: undefined,
  isTyped: false,
  getters: [],
  privateGetters: [],
  classes: [],
  lastShape: undefined,
  shapes: [],
  checkedBy: -1,
  carried: undefined,
  isOrdinary: true,
});

export const PLAIN: ClassInfo = /* @__PURE__ */ infoOf(false);
const NULL_PROTOTYPE: ClassInfo = /* @__PURE__ */ infoOf(true);
/** One for each table that settings can choose. */
const caches: WeakMap<object, ClassInfo>[] = [];

export function classOf(prototype: object | null, sample: object, settings: KindSettings = DEFAULTS): ClassInfo {
  if (prototype === Object.prototype || prototype === Array.prototype) return PLAIN;
  if (prototype === null) {
    const lost = extrasOf(settings)?.lostPrototypeOf(sample, settings.version);
    const info = lost && classOf(lost, sample, settings);
    return info ? { ...info, name: `<null prototype> ${info.name}` } : NULL_PROTOTYPE;
  }
  const table = settings.version + (settings.extras ? 1 : -1);
  const cache = caches[table] ?? new WeakMap();
  let info = cache.get(prototype);
  if (!info) {
    info = examine(prototype, sample, settings);
    caches[table] = cache.set(prototype, info);
  }
  return info;
}

/** Web classes may be written in JavaScript. They carry their name as a tag and, unlike a `class`, enumerable members. */
const isWebClass = (prototype: object, name: string): boolean =>
  ownValue(prototype, Symbol.toStringTag) === name && Object.keys(prototype).length > 0;

const describerOf =
  ({ show, name }: Kind, tag: string | undefined): Describe =>
  (value, className, settings) =>
    typeof show === "string"
      ? shortForm(value, name ?? className, propertiesOf(value, show), settings)
      : show(value, name ?? tag ?? className, settings);

function examine(prototype: object, sample: object, settings: KindSettings): ClassInfo {
  const info = infoOf(true);
  info.isTyped = Object.hasOwn(prototype, TYPED);
  for (const link of chainOf(prototype)) {
    const owner = ownValue(link, "constructor");
    const name = typeof owner === "function" ? nameOf(owner) : "";
    const isBuiltin = isNative(owner);
    if (name) info.hasNullPrototype = false;
    if (settings.version > 1 && info.name === ANONYMOUS && name && name !== ANONYMOUS && name !== "Object")
      info.name = `<anonymous ${name}>`;
    if (isBuiltin && (name === "Object" || name === "Array")) break;
    const ownTag = ownValue(link, Symbol.toStringTag);
    const tag = typeof ownTag === "string" ? ownTag : "";
    if (!info.name && tag && isNative(ownValue(link, "next"))) {
      info.name = tag.replaceAll(" ", "");
      info.describe = opaque;
    }
    info.name ||= name;
    const isWeb = isBuiltin || isWebClass(link, name);
    if ((isBuiltin && name === "Error") || (isWeb && name === "DOMException")) info.error ??= name;
    const kind = !info.describe && kindOf({ prototype: link, sample, name, tag, isBuiltin, isWeb }, settings);
    if (kind) {
      info.describe = describerOf(kind, kind.tag && tag);
      // A subclass of Date often has a `toJSON` for a form of its own.
      info.keepsForm = !!kind.keepsForm && (name !== "Date" || link === prototype);
    }
    if (name && !isBuiltin) info.classes.push(owner as object);
    const members: Record<string, PropertyDescriptor> = Object.getOwnPropertyDescriptors(link);
    // Where even the constructor is a getter, the class has only frozen its methods, as axios's headers have.
    if (info.describe || info.error || (members.constructor as PropertyDescriptor).get) continue;
    for (const [key, { get }] of Object.entries(members)) {
      if (!get || info.getters.includes(key)) continue;
      info.getters.push(key);
      // Compilers turn `this.#name` into a call of a helper, such as `__privateGet`.
      if (/\.#|private/i.test(sourceOf(get))) info.privateGetters.push(key);
    }
  }
  return info;
}

/** Nothing for an object that only inherits from its class, as `Object.create(Map.prototype)` does. */
export function describedBy({ describe, name }: ClassInfo, value: object, settings: KindSettings): Shape | undefined {
  try {
    return describe?.(value, name, settings);
  } catch {
    return undefined;
  }
}

/** The `[shape]` of each class in the chain that has one of its own, the nearest first. */
export function shapesOf(info: ClassInfo): readonly Descriptor[] {
  const declared = (info.classes[0] as { [shape]?: unknown } | undefined)?.[shape];
  if (declared !== info.lastShape) {
    const owners = info.classes.filter((owner) => Object.hasOwn(owner, shape));
    info.shapes = owners.map((owner) => toDescriptor(Reflect.get(owner, shape), `${nameOf(owner)}[shape]`));
    info.lastShape = declared;
  }
  return info.shapes;
}

/** Looks up what may have changed on a class since an earlier walk. */
export function checkClass(info: ClassInfo, prototype: Unchecked, walkNumber: number): void {
  const hasHook = prototype?.[format] ?? prototype?.[INSPECT] ?? prototype?.toJSON;
  info.isOrdinary = !hasHook && !info.describe && !info.error && !info.isTyped && prototype !== Shape.prototype;
  info.carried = carriedType(info.classes[0]);
  shapesOf(info);
  info.checkedBy = walkNumber;
}

export const hasOwnShape = ({ classes: [nearest] }: ClassInfo): boolean => !!nearest && Object.hasOwn(nearest, shape);
