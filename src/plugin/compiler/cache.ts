import type { Program } from "./compiler.js";

/** Remembers each answer for as long as its program lives. `keyOf` is for questions that have no identity. */
export function perProgram<Answer, Question = void>(
  compute: (program: Program, question: Question) => Answer,
  keyOf: (question: Question) => unknown = (question) => question,
): (program: Program, question: Question) => Answer {
  const caches = new WeakMap<Program, Map<unknown, Answer>>();
  return (program, question) => {
    const cache = caches.get(program) ?? (caches.set(program, new Map()).get(program) as Map<unknown, Answer>);
    const key = keyOf(question);
    const known = cache.get(key);
    if (known !== undefined || cache.has(key)) return known as Answer;
    const answer = compute(program, question);
    cache.set(key, answer);
    return answer;
  };
}

/** Remembers what was read from each file's latest text, which outlasts a program. */
export function perText<Answer>(read: (text: string) => Answer): (file: string, text: string) => Answer {
  const answers = new Map<string, { text: string; answer: Answer }>();
  return (file, text) => {
    if (answers.get(file)?.text !== text) answers.set(file, { text, answer: read(text) });
    return answers.get(file)?.answer as Answer;
  };
}
