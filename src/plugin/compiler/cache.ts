import type { Program } from "./compiler.js";

/** Remembers each answer for as long as its program lives. `keyOf` is for questions that have no identity. */
export function perProgram<Answer, Question = void>(
  compute: (program: Program, question: Question) => Answer,
  keyOf: (question: Question) => unknown = (question) => question,
): (program: Program, question: Question) => Answer {
  const caches = new WeakMap<Program, Map<unknown, Answer>>();
  return (program, question) => {
    if (!caches.has(program)) caches.set(program, new Map());
    const cache = caches.get(program) as Map<unknown, Answer>;
    const key = keyOf(question);
    if (!cache.has(key)) cache.set(key, compute(program, question));
    return cache.get(key) as Answer;
  };
}
