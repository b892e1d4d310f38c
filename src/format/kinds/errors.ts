import type { Unchecked } from "../../types/type.js";
import { Shape } from "../builder.js";
import { propertiesOf, struct } from "./forms.js";
import type { Kind } from "./kind.js";

/**
 * An error's fields, with those that `parts` names cut down to the properties listed there. What is shown keeps its
 * path, so that rules of redaction find it.
 */
export function trimmed(error: Unchecked, name: string, parts: Record<string, string>): Shape {
  const fields = { ...error };
  for (const [key, keys] of Object.entries(parts)) {
    const part = error[key];
    if (Object(part) === part) fields[key] = struct("", propertiesOf(part, keys), true);
  }
  return struct(name, fields);
}

const describeAxios = (error: Unchecked): Shape =>
  trimmed(error, error.name === "CanceledError" ? error.name : "AxiosError", {
    config: "method baseURL url params",
    request: "",
    response: "status data",
  });

/** Zod's own message repeats the issues as JSON, where no rule of redaction could reach. */
function describeZod(error: Unchecked, name: string): Shape {
  const { addIssue: _, addIssues: __, issues, message, ...fields } = error;
  const summary = issues.map((issue: Unchecked) => `${issue.path.join(".")}: ${issue.message}`.replace(/^: /, ""));
  return new Shape("struct", name, message[0] === "[" ? summary.join("; ") : message, { issues, ...fields });
}

export const ERRORS: readonly Kind[] = [
  // The mark that `isAxiosError` looks for, which has moved between releases.
  { members: "isAxiosError", show: describeAxios },
  { fields: "isAxiosError", show: describeAxios },
  // Zod 4 keeps its internals under `_zod`. Zod 3 gives each error its own `addIssue`.
  { fields: "issues _zod", name: "ZodError", show: describeZod, since: 2 },
  { fields: "issues addIssue", name: "ZodError", show: describeZod, since: 2 },
];
