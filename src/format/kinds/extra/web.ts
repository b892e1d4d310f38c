import type { Unchecked } from "../../../types/type.js";
import type { Shape } from "../../builder.js";
import { propertiesOf, shortForm, struct } from "../forms.js";
import type { Kind, KindSettings } from "../kind.js";
import { describeEvent } from "../web.js";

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
  // A file that was given no time has the clock's.
  const isNew = file.lastModified >= performance.timeOrigin - 1 && file.lastModified <= Date.now();
  return settings.isSnapshot && isNew
    ? struct(name, propertiesOf(file, "name size type"), true)
    : shortForm(file, name, propertiesOf(file, "name size type lastModified"), settings);
}

export const WEB: readonly Kind[] = [
  { web: "Request", show: describeRequest, since: 2 },
  { web: "File", show: describeFile },
  // The events of the package ws imitate the platform's, and keep their socket under this symbol.
  {
    members: "target type",
    is: (event) => Object.getOwnPropertySymbols(event).some((key) => key.description === "kTarget"),
    show: describeEvent,
  },
  // happy-dom puts the constants on each event, and its getter of `detail` looks like a user's.
  {
    members: "detail initCustomEvent",
    fields: "AT_TARGET",
    show(event, name, settings) {
      const { fields } = describeEvent(event, name, settings);
      return struct(name, { ...fields, ...(event.detail !== null && { detail: event.detail }) }, true);
    },
  },
];
