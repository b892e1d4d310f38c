// Which functions mention which names, from text alone: the syntax of every file would cost more than the build.

/** A comment, a string, a name or a bracket. A template is read as code, since it may hold calls. */
const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[\w$\u0080-\uffff]+|[(){};]/g;

/** What follows the name in `function name<T>(value: T)`, `name(value) {` and `const name = (value) =>`. */
const PARAMETERS = /\s*(?:[=:]\s*(?:async\s*)?(?:function\s*)?)?(?:<[^(]{0,300})?\((?!\s*\))|\s*=\s*[\w$]+\s*=>/y;

/** The type in `const name: Handler = (value) =>`. */
const ANNOTATION = /\s*:\s*[\w$.]+(?:<[^=;(){}]{0,300}>|\["\w+"\])?(?=\s*=[^=>])/y;

/** What follows a function's parameters, and no call's arguments. */
const BODY = /\s*(?:[{:]|=>)/y;

const KEYWORD = /^(?:async|catch|constructor|for|function|if|return|switch|while)$/;

interface Open {
  readonly name: string;
  /** How many brackets are open around it. */
  readonly depth: number;
  readonly mentions: Set<string>;
  hasBody: boolean;
}

function isAt(pattern: RegExp, text: string, position: number): boolean {
  pattern.lastIndex = position;
  return pattern.test(text);
}

/** Calls `found` with each function that has parameters. It errs towards a body that is too long. */
function readFunctions(text: string, found: (name: string, mentions: ReadonlySet<string>) => void): void {
  const open: Open[] = [];
  let depth = 0;
  const close = (): void => {
    const { name, mentions, hasBody } = open.pop() as Open;
    if (hasBody) found(name, mentions);
    for (const mention of mentions) open.at(-1)?.mentions.add(mention);
  };
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const token = match[0];
    const end = TOKEN.lastIndex;
    const inner = open[open.length - 1];
    if (token === "(" || token === "{") depth++;
    else if (token === ")" || token === "}" || token === ";") {
      if (token !== ";") depth--;
      while ((open.at(-1)?.depth ?? depth) > depth) close();
      const current = open.at(-1);
      if (current?.depth !== depth) continue;
      if (token === ")" && !current.hasBody) current.hasBody = isAt(BODY, text, end);
      // A type in braces is followed by more of the function's head.
      const hasEnded = token === ")" ? !current.hasBody : token === ";" || !isAt(/\s*[{>|&[,=]/y, text, end);
      if (hasEnded) close();
    } else if (!"\"'/".includes(token[0] as string)) {
      inner?.mentions.add(token);
      const head = isAt(ANNOTATION, text, end) ? ANNOTATION.lastIndex : end;
      if (!isAt(PARAMETERS, text, head) || KEYWORD.test(token)) continue;
      TOKEN.lastIndex = head;
      open.push({ name: token, depth, mentions: new Set(), hasBody: isAt(/\s*=\s*[\w$]+\s*=>/y, text, head) });
    }
  }
  while (open.length > 0) close();
}

/** For each name in a text, the functions that mention it. */
export type Outline = ReadonlyMap<string, readonly string[]>;

export function outlineOf(text: string): Outline {
  const users = new Map<string, string[]>();
  readFunctions(text, (name, mentions) => {
    for (const mention of mentions) users.get(mention)?.push(name) ?? users.set(mention, [name]);
  });
  return users;
}

/** The names of the functions that mention one of `targets`, or another such function. */
export function functionsThatReach(outlines: readonly Outline[], targets: readonly string[]): Set<string> {
  const users = new Map<string, (readonly string[])[]>();
  for (const outline of outlines) {
    for (const [mention, names] of outline) users.get(mention)?.push(names) ?? users.set(mention, [names]);
  }
  const reached = new Set(targets.flatMap((target) => users.get(target)?.flat() ?? []));
  for (const name of reached) for (const user of users.get(name)?.flat() ?? []) reached.add(user);
  return reached;
}
