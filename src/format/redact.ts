/** The keys that lead from the printed value to one inside it. A number is a position. */
export type Path = readonly PropertyKey[];

/**
 * A key (at any depth, in any letter case), a path from the root (`"user.*.pin"`, `"user.**.pin"`), a pattern for keys,
 * or a predicate, whose `path` ends with the key.
 */
export type KeyRule = string | RegExp | ((key: string, path: Path) => boolean);

/**
 * What to hide: the value of a key, or `text` wherever a string or a message has it. `keep` shows that many of the last
 * characters, if they are less than half.
 *
 * @example ["password", { key: "card", keep: 4 }, { text: /Bearer \S+/ }]
 */
export type RedactRule =
  | KeyRule
  | { readonly key: KeyRule | readonly KeyRule[]; readonly keep?: number | undefined }
  | { readonly text: string | RegExp; readonly keep?: number | undefined };

type TextRule = readonly [pattern: RegExp, keep: number];

/** Looks at the first `length` keys of `path`. It has the members only if a rule needs them. */
export interface PathTest {
  (path: Path, length: number): boolean;
  /** `text` with `<redacted>` in place of all that the text rules match. */
  inText?: ((text: string) => string) | undefined;
  textRules?: readonly TextRule[] | undefined;
  /** The characters, not yet escaped, that may show after `<redacted>` for a value that this test hides. */
  keptOf?: ((value: unknown, path: Path, length: number) => string) | undefined;
}

const MAX_KEEP = 32;

/** Bounds the count and the length of the keys that a test remembers. */
const MAX_HARMLESS = 512;

const nameOf = (key: PropertyKey | undefined): string => (typeof key === "symbol" ? (key.description ?? "") : `${key}`);

/** `$.users[*]["first name"]` is `users`, `*`, `first name`. Gives nothing for text that is no path. */
export function parsePath(text: string): string[] | undefined {
  const segment = /(?:^|\.)([^.[\]]+)|\[(?:"([^"]*)"|'([^']*)'|([^.[\]"']+))\]/y;
  const segments: string[] = [];
  const path = text.replace(/^\$(?=[.[])/, "");
  while (segment.lastIndex < path.length) {
    const match = segment.exec(path);
    if (!match) return undefined;
    segments.push(match.slice(1).join(""));
  }
  return segments.length > 0 ? segments : undefined;
}

/** Paths, read from their ends, so that most keys are ruled out by one lookup. The key `END` marks a whole path. */
type PathTree = Map<string | typeof END, PathTree>;
const END = 0;

function isInTree(tree: PathTree | undefined, path: Path, length: number): boolean {
  if (!tree) return false;
  const anyDepth = tree.get("**");
  for (let rest = length; anyDepth && rest >= 0; rest--) if (isInTree(anyDepth, path, rest)) return true;
  if (length === 0) return tree.has(END);
  const named = tree.get(nameOf(path[length - 1]).toLowerCase());
  return isInTree(named, path, length - 1) || isInTree(tree.get("*"), path, length - 1);
}

function keyTest(rules: readonly unknown[], refuse: (rule: unknown) => never): PathTest {
  const keys = new Set<string>();
  const patterns: RegExp[] = [];
  const predicates: Extract<KeyRule, CallableFunction>[] = [];
  let paths: PathTree | undefined;
  for (const rule of rules) {
    if (typeof rule === "function") predicates.push(rule as never);
    else if (typeof rule !== "string") patterns.push(Object(rule).exec ? (rule as RegExp) : refuse(rule));
    else if (/[.[*]/.test(rule)) {
      const segments = parsePath(rule.toLowerCase()) ?? refuse(rule);
      // `user.**` is what lies inside `user`.
      if (segments.at(-1) === "**") segments.push("*");
      paths ??= new Map();
      [END, ...segments].reduceRight<PathTree>((tree, segment) => {
        if (!tree.has(segment as string)) tree.set(segment as string, new Map());
        return tree.get(segment as string) as PathTree;
      }, paths);
      // With a comma it is meant as a list, and would hide nothing.
    } else if (!rule || rule.includes(",")) refuse(rule);
    if (typeof rule === "string") keys.add(rule.toLowerCase());
  }
  // Keys that nothing can hide, wherever they stand. Most keys recur, and are then passed by one lookup.
  const harmless = new Set<unknown>();
  return (path, length) => {
    const key = path[length - 1];
    if (typeof key === "number" ? !paths && predicates.length === 0 : harmless.has(key)) return false;
    const name = nameOf(key);
    const lower = name.toLowerCase();
    if (typeof key !== "number" && (keys.has(lower) || patterns.some((pattern) => name.search(pattern) >= 0))) {
      return true;
    }
    const mayDependOnPath = predicates.length > 0 || paths?.has(lower) || paths?.has("*");
    if (!mayDependOnPath) {
      if (harmless.size > MAX_HARMLESS) harmless.clear();
      if (key === name && name.length < MAX_HARMLESS) harmless.add(key);
      return false;
    }
    try {
      for (const predicate of predicates) if (predicate(name, path.slice(0, length))) return true;
    } catch {
      // A rule that fails must not reveal what it was meant to hide.
      return true;
    }
    return isInTree(paths, path, length);
  };
}

/** The last `keep` characters, or none if they would be half of the secret. A label such as `Bearer ` does not count. */
const endOf = (secret: string, keep: number): string =>
  keep > 0 && secret.replace(/^[a-z_"' -]*[ =:]/i, "").length > 2 * keep
    ? secret.slice(-keep).replace(/^\p{Cs}/u, "")
    : "";

/** All rules see the text as it was given: one that saw another's marker could miss the rest of its secret. */
function struck(text: string, rules: readonly TextRule[]): string {
  let spans: [start: number, end: number, keep: number][] | undefined;
  for (const [pattern, keep] of rules) {
    if (text.search(pattern) < 0) continue;
    spans ??= [];
    for (const { 0: match, index } of text.matchAll(pattern))
      if (match) spans.push([index, index + match.length, keep]);
  }
  if (!spans) return text;
  let result = "";
  let kept = "";
  let done = 0;
  for (const [start, end, keep] of spans.sort((left, right) => left[0] - right[0])) {
    const overlaps = start < done;
    if (!overlaps) result += `${kept}${text.slice(done, start)}<redacted>`;
    kept = overlaps ? "" : endOf(text.slice(start, end), keep);
    done = Math.max(done, end);
  }
  return result + kept + text.slice(done);
}

const withText = (test: PathTest, textRules: readonly TextRule[]): PathTest =>
  textRules.length > 0 ? Object.assign(test, { textRules, inText: (text: string) => struck(text, textRules) }) : test;

/** Hides what either test hides. Where both hide a value, the one that keeps less decides. */
export function eitherOf(first: PathTest | undefined, second: PathTest | undefined): PathTest | undefined {
  if (!first || !second || first === second) return first ?? second;
  const either: PathTest = (path, length) => first(path, length) || second(path, length);
  if (first.keptOf || second.keptOf) {
    either.keptOf = (value, path, length) =>
      [first, second]
        .filter((test) => test(path, length))
        .map((test) => test.keptOf?.(value, path, length) ?? "")
        .sort((left, right) => left.length - right.length)[0] ?? "";
  }
  return withText(either, [...new Set([...(first.textRules ?? []), ...(second.textRules ?? [])])]);
}

/** One test for a rule or a list of rules. `option` names them in the error for a wrong one. */
export function compileRules(rules: RedactRule | readonly RedactRule[], option: string): PathTest | undefined {
  const refuse = (rule: unknown, expected = "a key, path, pattern or function, or a list of those"): never => {
    const given = typeof rule === "string" ? JSON.stringify(rule) : typeof rule === "number" ? rule : typeof rule;
    throw new TypeError(`typeprint: option "${option}" takes ${expected}, not ${given}`);
  };
  const keyRulesByKeep: unknown[][] = [];
  const textRules: TextRule[] = [];
  for (const rule of [rules].flat()) {
    const isOptions = typeof rule === "object" && rule && !("exec" in rule);
    const { key, text, keep = 0, ...others } = Object(isOptions ? rule : { key: [rule] });
    if (!Number.isInteger(keep) || keep < 0 || keep > MAX_KEEP) refuse(keep, `0 to ${MAX_KEEP} for keep`);
    const [other] = Object.keys(others);
    if (other || (key === undefined) === (text === undefined)) refuse(other, "{ key, keep } or { text, keep }");
    keyRulesByKeep[keep] ??= [];
    if (key !== undefined) for (const each of [key].flat()) keyRulesByKeep[keep].push(each);
    else if (text?.exec) textRules.push([new RegExp(text, `${text.flags.replace(/[gy]/g, "")}g`), keep]);
    else if (text && typeof text === "string") textRules.push([new RegExp(text.replace(/\W/g, "\\$&"), "g"), keep]);
    else refuse(text, "a pattern or a string for text");
  }
  let all: PathTest | undefined;
  keyRulesByKeep.forEach((keyRules, keep) => {
    const test = keyTest(keyRules, refuse);
    if (keep > 0)
      test.keptOf = (value) => (/^(string|number|bigint)/.test(typeof value) ? endOf(`${value}`, keep) : "");
    all = eitherOf(all, test);
  });
  return all && withText(all, textRules);
}
