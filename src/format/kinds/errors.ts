import type { Unchecked } from "../../types/type.js";
import { Shape } from "../builder.js";
import { copyOf } from "./forms.js";
import type { Kind, KindSettings } from "./kind.js";

/** Zod's own message repeats the issues as JSON, where no rule of redaction could reach. */
function describeZod(error: Unchecked, _name: string, { version }: KindSettings): Shape | undefined {
  if (version === 1) return undefined;
  const { issues, message } = error;
  const fields = copyOf(error, { issues }, "addIssue", "addIssues", "issues", "message");
  const summary = issues.map((issue: Unchecked) =>
    `${issue.path.map(String).join(".")}: ${issue.message}`.replace(/^: /, ""),
  );
  return new Shape("struct", "ZodError", message[0] === "[" ? summary.join("; ") : message, fields);
}

export const ERRORS: readonly Kind[] = [
  // Zod 4 keeps its internals under `_zod`. Zod 3 gives each error its own `addIssue`.
  { fields: "issues _zod", show: describeZod },
  { fields: "issues addIssue", show: describeZod },
];
