import { ownValue } from "../../../types/match.js";
import type { Unchecked } from "../../../types/type.js";
import type { Shape } from "../../builder.js";
import { chainOf } from "../chain.js";
import { copyOf, propertiesOf, struct } from "../forms.js";
import type { ExtraKind, KindSettings } from "../kind.js";

/**
 * A value's fields, with those that `parts` names cut down to the properties listed there. What is shown keeps its
 * path, so that rules of redaction find it.
 */
export function trimmed(value: Unchecked, name: string, parts: Record<string, string>): Shape {
  const fields = copyOf(value);
  for (const [key, keys] of Object.entries(parts)) {
    const part = value[key];
    if (Object(part) === part) copyOf({ [key]: struct("", propertiesOf(part, keys), true) }, fields);
  }
  return struct(name, fields);
}

/** The rest of an axios configuration is defaults, and the request's body and credentials as text. */
export const AXIOS_REQUEST = { config: "method baseURL url params", request: "" };

function describeAxios(error: Unchecked, className: string, { version }: KindSettings): Shape | undefined {
  // Version 1 was right about an error that a test had made up, which holds no real request.
  if (version === 1 && chainOf(Object(error.request)).length <= 2) return undefined;
  // The error, its class, Error and Object. Any other class is a subclass.
  const name = error.name === "CanceledError" ? error.name : chainOf(error).length > 4 ? className : "AxiosError";
  return trimmed(error, name, { ...AXIOS_REQUEST, response: "status data" });
}

/** As data, it is open to redaction. */
function bodyOf({ body, headers }: Unchecked): unknown {
  try {
    return typeof body === "string" && /\bjson\b/.test(headers["content-type"]) ? JSON.parse(body) : body;
  } catch {
    return body;
  }
}

function describeGot(error: Unchecked, name: string): Shape {
  const fields = copyOf(error, {}, "input", "timings");
  const { response } = error;
  if (response) copyOf({ response: { statusCode: response.statusCode, body: bodyOf(response) } }, fields);
  return Object.assign(trimmed(fields, name, { options: "method url", response: "statusCode body" }), {
    isPartial: true,
  });
}

export const ERRORS: readonly ExtraKind[] = [
  // The mark that `isAxiosError` looks for, which has moved between releases.
  { members: "isAxiosError", show: describeAxios },
  { fields: "isAxiosError", show: describeAxios },
  // got's errors carry the timings of their request, which differ on each run.
  { fields: "message options timings", show: describeGot },
  // ky has no mark, but no other error holds its options beside a request and a response of `fetch`.
  {
    fields: "message request response options",
    is: (error) => "bodyUsed" in Object(ownValue(error, "request")),
    show: (error, name) => trimmed(error, name, { request: "method url", response: "status", options: "" }),
    since: 2,
  },
  // Joi marks the prototype. `_original` is the whole input, of which the details have what failed.
  { members: "isJoi annotate", name: "ValidationError", show: "details", since: 2 },
];
