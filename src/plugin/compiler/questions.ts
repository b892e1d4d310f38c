// Each question to the native compiler is a round trip to its process. These are put once, and many at a time.
import type * as native from "typescript/sync";

export interface Question<Subject, Answer> {
  one(subject: Subject): Answer;
  all(subjects: readonly Subject[]): Answer[];
}

/** A batch is passed as arguments, for which the stack has only so much room. */
const BATCH = 4000;

export function question<Subject, Answer>(ask: (subjects: Subject[]) => readonly Answer[]): Question<Subject, Answer> {
  const answers = new Map<Subject, Answer>();
  function all(subjects: readonly Subject[]): Answer[] {
    const open = subjects.filter((subject) => !answers.has(subject));
    const distinct = open.length > 1 ? [...new Set(open)] : open;
    for (let start = 0; start < distinct.length; start += BATCH) {
      const batch = distinct.slice(start, start + BATCH);
      const found = ask(batch);
      for (let index = 0; index < batch.length; index++) answers.set(batch[index] as Subject, found[index] as Answer);
    }
    return subjects.map((subject) => answers.get(subject) as Answer);
  }
  return {
    all,
    one: (subject) => answers.get(subject) ?? ((answers.has(subject) ? undefined : all([subject])[0]) as Answer),
  };
}

/** Gives `known`'s answer where it has one, and asks about the others together. */
export function unless<Subject, Answer>(
  known: (subject: Subject) => Answer | undefined,
  ask: (subjects: Subject[]) => readonly Answer[],
): (subjects: Subject[]) => Answer[] {
  return (subjects) => {
    const answers = subjects.map(known);
    const open = subjects.filter((_, index) => answers[index] === undefined);
    const asked = open.length > 0 ? ask(open) : [];
    let next = 0;
    return answers.map((answer) => answer ?? (asked[next++] as Answer));
  };
}

type Request = ReturnType<native.Type["getSymbol"]["gen"]> extends Generator<infer Sent> ? Generator<Sent> : never;

/** A method of the client, whose `gen` is the same call for a batch. */
type Method<Args extends unknown[], Answer> = ((...args: Args) => Answer) & { gen(...args: Args): Request };

/** Calls a method with each of many subjects. */
export const callWithEach =
  <Subject, Answer>(api: native.API, method: Method<[Subject], Answer>) =>
  (subjects: Subject[]): Answer[] =>
    subjects.length === 1
      ? [method(subjects[0] as Subject)]
      : (api.batch(...subjects.map((subject) => method.gen(subject))) as Answer[]);

/** Calls a method of each of many subjects. */
export const callOnEach =
  <Subject, Answer>(api: native.API, methodOf: (subject: Subject) => Method<[], Answer>) =>
  (subjects: Subject[]): Answer[] =>
    subjects.length === 1
      ? [methodOf(subjects[0] as Subject)()]
      : (api.batch(...subjects.map((subject) => methodOf(subject).gen())) as Answer[]);
