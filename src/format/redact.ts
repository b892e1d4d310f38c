/** The keys that lead from the printed value to one inside it. A number is a position. */
export type Path = readonly PropertyKey[];

/**
 * What to hide: a key (at any depth, in any letter case), a path from the root (`"user.*.pin"`), a pattern for keys,
 * or a predicate, whose `path` ends with the key.
 */
export type RedactRule = string | RegExp | ((key: string, path: Path) => boolean);

/** Looks at the first `length` keys of `path`. */
export type PathTest = (path: Path, length: number) => boolean;

const nameOf = (key: PropertyKey | undefined): string => (typeof key === "symbol" ? (key.description ?? "") : `${key}`);

/** `$.users[*]["first name"]` is `users`, `*`, `first name`. Gives nothing for text that is no path. */
export function parsePath(text: string): string[] | undefined {
  const segment = /(?:^|\.)([^.[\]]+)|\[(?:"([^"]*)"|'([^']*)'|([^.[\]"']+))\]/y;
  const segments: string[] = [];
  const path = text.replace(/^\$(?=[.[])/, "");
  while (segment.lastIndex < path.length) {
    const match = segment.exec(path);
    if (!match) return undefined;
    segments.push(match.slice(1).join("").toLowerCase());
  }
  return segments.length > 0 ? segments : undefined;
}

function compileRule(rule: unknown): PathTest | undefined {
  if (typeof rule === "function") {
    return (path, length) => {
      try {
        return rule(nameOf(path[length - 1]), path.slice(0, length));
      } catch {
        // A rule that fails must not reveal what it was meant to hide.
        return true;
      }
    };
  }
  if (typeof rule !== "string") {
    if (typeof Object(rule).exec !== "function") return undefined;
    return (path, length) =>
      typeof path[length - 1] !== "number" && nameOf(path[length - 1]).search(rule as RegExp) >= 0;
  }
  const wholeKey = rule.toLowerCase();
  const segments = /[.[*]/.test(rule) ? parsePath(rule) : [];
  // With a comma it is meant as a list, and would hide nothing.
  if (!segments || !rule || (segments.length === 0 && rule.includes(","))) return undefined;
  return (path, length) =>
    (typeof path[length - 1] !== "number" && nameOf(path[length - 1]).toLowerCase() === wholeKey) ||
    (segments.length === length &&
      segments.every((segment, index) => segment === "*" || segment === nameOf(path[index]).toLowerCase()));
}

/** Hides what either test hides. */
export const eitherOf = (first: PathTest | undefined, second: PathTest | undefined): PathTest | undefined =>
  first && second && first !== second
    ? (path, length) => first(path, length) || second(path, length)
    : (first ?? second);

/** One test for a rule or a list of rules. `option` names them in the error for a wrong one. */
export function compileRules(rules: RedactRule | readonly RedactRule[], option: string): PathTest | undefined {
  const tests = [rules].flat().map((rule) => {
    const test = compileRule(rule);
    if (test) return test;
    const given = typeof rule === "string" ? JSON.stringify(rule) : typeof rule;
    throw new TypeError(
      `typeprint: option "${option}" takes a key, path, pattern or function, or a list of those, not ${given}`,
    );
  });
  return tests.reduce(eitherOf, undefined);
}
