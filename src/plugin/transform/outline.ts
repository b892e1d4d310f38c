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

/** What may follow the name of a function. */
const HEAD = /\s*[(<=:]/y;

export interface Outlined {
  readonly name: string;
  /** Of the name. */
  readonly position: number;
  readonly mentions: Set<string>;
}

interface Open extends Outlined {
  /** How many brackets are open around it. */
  readonly depth: number;
  hasBody: boolean;
}

function isAt(pattern: RegExp, text: string, position: number): boolean {
  pattern.lastIndex = position;
  return pattern.test(text);
}

/** The functions that have parameters. It errs towards a body that is too long. */
export function outlineOf(text: string): Outlined[] {
  const functions: Outlined[] = [];
  const open: Open[] = [];
  let depth = 0;
  const close = (): void => {
    const inner = open.pop() as Open;
    const outer = open.at(-1);
    if (inner.hasBody) functions.push(inner);
    if (outer) for (const mention of inner.mentions) outer.mentions.add(mention);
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
      if (!isAt(HEAD, text, end)) continue;
      const head = isAt(ANNOTATION, text, end) ? ANNOTATION.lastIndex : end;
      if (!isAt(PARAMETERS, text, head) || KEYWORD.test(token)) continue;
      TOKEN.lastIndex = head;
      const hasBody = isAt(/\s*=\s*[\w$]+\s*=>/y, text, head);
      open.push({ name: token, position: match.index, depth, mentions: new Set(), hasBody });
    }
  }
  while (open.length > 0) close();
  return functions;
}
