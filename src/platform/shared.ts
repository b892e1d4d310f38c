/**
 * State that every copy of typeprint in a process sees: ESM beside CommonJS, or two versions.
 * Other releases read what is stored here, so a slot's contents may gain fields but never change meaning.
 */
export function shared<State>(name: string, create: () => State): State {
  const slots = globalThis as { [slot: symbol]: State | undefined };
  const slot = Symbol.for(`typeprint.${name}`);
  slots[slot] ??= create();
  return slots[slot];
}
