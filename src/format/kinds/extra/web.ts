import type { Unchecked } from "../../../types/type.js";
import type { Shape } from "../../builder.js";
import { chainOf, INSPECT } from "../chain.js";
import { opaque, propertiesOf, shortForm, struct, tuple } from "../forms.js";
import { isNative } from "../functions.js";
import type { ExtraKind, KindSettings } from "../kind.js";
import { describeEvent, EVENT_MACHINERY } from "../web.js";

/** With the options in which it differs from a request that was given none. */
function describeRequest(request: Unchecked, name: string, settings: KindSettings): Shape {
  const fields = propertiesOf(request, "method url headers body bodyUsed");
  const usual: Unchecked = globalThis.Request && new Request("http://localhost");
  for (const key of usual ? ["mode", "credentials", "cache", "redirect", "integrity", "keepalive"] : []) {
    if (request[key] && request[key] !== usual[key]) fields[key] = request[key];
  }
  return shortForm(request, name, fields, settings);
}

function describeFile(file: Unchecked, name: string, settings: KindSettings): Shape {
  // A file that was given no time has the clock's, which is steady only if a test has replaced it.
  const isNew = isNative(Date) && file.lastModified >= performance.timeOrigin - 1 && file.lastModified <= Date.now();
  return settings.isSnapshot && isNew
    ? struct(name, propertiesOf(file, "name size type"), true)
    : shortForm(file, name, propertiesOf(file, "name size type lastModified"), settings);
}

/** Version 1 has the text of Node's inspect method, which was right until there was a reason to leave out. */
function describeController(controller: Unchecked, name: string, { version }: KindSettings): Shape | undefined {
  const { signal } = controller;
  const wasRight = !signal.aborted && INSPECT in controller;
  return version === 1 && wasRight ? undefined : struct(name, { signal });
}

/** Its machinery is in own fields, and its getter of `detail` looks like a user's. */
function describeHappyEvent(event: Unchecked, name: string, settings: KindSettings): Shape {
  const fields = Object.entries(describeEvent(event, name, settings).fields as object);
  if (event.initCustomEvent && event.detail !== null) fields.push(["detail", event.detail]);
  return struct(name, Object.fromEntries(fields.filter(([key]) => !EVENT_MACHINERY.test(key))), true);
}

/** An event's class may have one to hide something. That of the platform leaves out the data. */
const hasUsersInspect = (event: object): boolean =>
  chainOf(event).some(
    (link) => Object.hasOwn(link, INSPECT) && (globalThis as Unchecked)[link.constructor.name]?.prototype !== link,
  );

export const WEB: readonly ExtraKind[] = [
  { web: "Request", show: describeRequest },
  { web: "CryptoKey", show: "type extractable algorithm usages", since: 2 },
  // By the standard's members, since its polyfill is an ordinary class.
  {
    members: "exec pathname",
    name: "URLPattern",
    show: "protocol username password hostname port pathname search hash",
  },
  { web: "AbortController", show: describeController },
  { web: "File", show: describeFile },
  // The window of an imitation of the DOM refers to itself and to its document.
  { members: "constructor", fields: "window document", show: opaque },
  { members: "composedPath stopImmediatePropagation", is: hasUsersInspect, show: () => undefined },
  // The events of the package ws imitate the platform's, and keep their socket under this symbol.
  {
    members: "target type",
    is: (event) => Object.getOwnPropertySymbols(event).some((key) => key.description === "kTarget"),
    show: describeEvent,
  },
  // happy-dom puts the constants on each event.
  { members: "constructor", fields: "AT_TARGET BUBBLING_PHASE", show: describeHappyEvent },
  // Where a style has its properties as its own, version 1 lists them all.
  {
    members: "cssText getPropertyValue",
    fields: "accentColor",
    show: (style, _, { version }) => (version > 1 ? tuple("CSSStyleDeclaration", style.cssText) : undefined),
  },
];
