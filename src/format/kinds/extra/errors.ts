import type { Unchecked } from "../../../types/type.js";
import type { Shape } from "../../builder.js";
import { trimmed } from "../errors.js";
import type { Kind } from "../kind.js";

/** As data, it is open to redaction. */
function bodyOf({ body, headers }: Unchecked): unknown {
  try {
    return typeof body === "string" && /\bjson\b/.test(headers["content-type"]) ? JSON.parse(body) : body;
  } catch {
    return body;
  }
}

function describeGot(error: Unchecked, name: string): Shape {
  const { input: _, timings: __, ...fields } = error;
  const { response } = error;
  if (response) fields.response = { statusCode: response.statusCode, body: bodyOf(response) };
  return Object.assign(trimmed(fields, name, { options: "method url", response: "statusCode body" }), {
    isPartial: true,
  });
}

export const ERRORS: readonly Kind[] = [
  // got's errors carry the timings of their request, which differ on each run.
  { fields: "message options timings", show: describeGot },
  // ky has no mark, but an error with all three is a failed request.
  {
    fields: "message request response options",
    show: (error, name) => trimmed(error, name, { request: "method url", response: "status", options: "" }),
    since: 2,
  },
  // Joi marks the prototype. `_original` is the whole input, of which the details have what failed.
  { members: "isJoi annotate", name: "ValidationError", show: "details", since: 2 },
];
