// Keeps the compiler's answers between runs. An answer names the reading of the files that it came from. While that
// reading holds, no compiler is needed. Once it does not, the compiler reads the project again, and an answer is kept if
// the files that its module depends on are the same.
import type { Program } from "../compiler/compiler.js";
import { allHold, digest } from "../compiler/disk.js";
import type { Project, Workspace } from "../compiler/workspace.js";
import { compilerPath } from "../files.js";
import { Graph, type Reading, readingOf } from "./graph.js";
import { Store } from "./store.js";

export interface Question {
  readonly file: string;
  /** One answer is kept for each file and topic. */
  readonly topic: string;
  /** All else that the answer depends on. */
  readonly input: string;
}

export interface Answer<Value> {
  readonly value: Value;
  /** The project's other files that the answer depends on. */
  dependencies(): string[];
  /** The same for all answers from one reading of the project. */
  readonly reading: string;
  /** All of the project's own files. */
  files(): string[];
  /** The places in them where `@secret` has no effect. */
  strayTags(): string[];
}

interface Entry<Value> {
  readonly input: string;
  readonly value: Value;
}

interface TypedEntry<Value> extends Entry<Value> {
  readonly reading: string;
  readonly fingerprint: string;
}

/** A reading and those that it adds to. */
interface State {
  readonly id: string;
  readonly readings: readonly Reading[];
  graph?: Graph;
}

const graphOf = (state: State): Graph => (state.graph ??= new Graph(state.readings));

export class Cache {
  readonly #workspace: Workspace;
  readonly #store: Store;
  /** By id: those that were found to hold, and `undefined` for the others. */
  readonly #states = new Map<string, State | undefined>();
  readonly #live = new WeakMap<Project, { program: Program; state: State }>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#store = new Store(workspace.root);
  }

  /** For an answer that depends on no other file. */
  plain<Value>(question: Question, ask: () => Value): Value {
    const { key, input } = this.#identify(question);
    const entry = this.#store.get<Entry<Value>>(key);
    if (entry?.input === input) return entry.value;
    const value = ask();
    this.#store.set(key, { input, value });
    return value;
  }

  /** For an answer that depends on the types in the file. */
  typed<Value>(question: Question, ask: () => Value): Answer<Value> {
    const file = compilerPath(question.file);
    const { key, input } = this.#identify(question);
    const answer = (value: Value, state: State): Answer<Value> => ({
      value,
      dependencies: () => graphOf(state).dependenciesOf(file),
      reading: state.id,
      files: () => state.readings.flatMap(({ imports }) => Object.keys(imports)),
      strayTags: () => state.readings.flatMap(({ strayTags }) => strayTags),
    });
    const entry = this.#store.get<TypedEntry<Value>>(key);
    const stored = entry && this.#storedState(entry.reading);
    if (stored && entry.input === input) return answer(entry.value, stored);

    const isKept = entry?.input === input && entry.fingerprint === graphOf(this.#liveState(file)).fingerprintOf(file);
    const value = isKept ? entry.value : ask();
    // Asking may have read the project again.
    const state = this.#liveState(file);
    this.#store.set(key, { input, value, reading: state.id, fingerprint: graphOf(state).fingerprintOf(file) });
    return answer(value, state);
  }

  /** Forgets what is no longer true of the files. */
  invalidate(): void {
    const states = [...this.#states.values()];
    this.#states.clear();
    // Each comes after the one that it adds to.
    for (const state of states) if (state) this.#admit(state.id, state.readings.at(-1), state);
  }

  #identify({ file, topic, input }: Question): { key: string; input: string } {
    const { name, version } = this.#workspace.installation;
    const settings = this.#workspace.settingsOf(file);
    return { key: `${topic} ${file} ${name} ${settings.path}`, input: digest(`${version} ${settings.key} ${input}`) };
  }

  #storedState(id: string): State | undefined {
    return this.#states.has(id) ? this.#states.get(id) : this.#admit(id, this.#store.get<Reading>(id));
  }

  #admit(id: string, reading: Reading | undefined, known?: State): State | undefined {
    const earlier = reading?.previous ? this.#storedState(reading.previous)?.readings : [];
    const holds = reading && earlier && allHold(reading.facts, reading.allowsJs);
    if (reading && !holds) this.#store.delete(id);
    const state = holds ? (known ?? { id, readings: [...earlier, reading] }) : undefined;
    this.#states.set(id, state);
    return state;
  }

  #liveState(file: string): State {
    const program = this.#workspace.programOf(file) as Program;
    const project = this.#workspace.projectOf(file);
    const last = this.#live.get(project);
    const earlier = last?.state.readings ?? [];
    const counted = earlier.reduce((count, { facts }) => count + facts.length, 0);
    if (last?.program === program && counted === project.disk.facts.length) return last.state;
    const reading = { previous: last?.state.id, ...readingOf(project, program, earlier) };
    const state = { id: digest(JSON.stringify(reading)), readings: [...earlier, reading] };
    this.#store.set(state.id, reading);
    this.#states.set(state.id, state);
    this.#live.set(project, { program, state });
    return state;
  }
}
