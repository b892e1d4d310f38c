import type { Program } from "./compiler.js";

let slots = 0;

/** Remembers each answer for as long as its program lives. `keyOf` is for questions that have no identity. */
export function perProgram<Answer, Question = void>(
  compute: (program: Program, question: Question) => Answer,
  keyOf?: (question: Question) => unknown,
): (program: Program, question: Question) => Answer {
  const slot = slots++;
  return (program, question) => {
    program.answers[slot] ??= new Map();
    const cache = program.answers[slot];
    const key = keyOf ? keyOf(question) : question;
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
