// Calls that may bring values to typeprint although the callee is someone else's: other loggers, and wrappers.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type Type, unwrap } from "../compiler/compiler.js";
import { isPlatform } from "../describe/names.js";
import { isUnion } from "../describe/part.js";
import { functionAround, isSuspended, lastName } from "../describe/syntax.js";
import { apiOf, type Role } from "./api.js";
import { calleesGiven } from "./flow.js";
import { boundBy, implementationOf, initialType, isInferredGuard } from "./functions.js";
import type { Habits } from "./habits.js";
import { isOpen, mayBeOpen } from "./parameters.js";
import { BINDING_NAMES, LEVEL_NAMES, LOGGER_NAME, mayHaveCalls, possibleNames } from "./screen.js";
import { builtWithTypeprint, mayNameWrapper } from "./wrappers.js";

const hasLevels = perProgram((program: Program, type: Type): boolean => {
  const present = isUnion(program, type) ? program.checker.getNonNullableType(type) : type;
  return program.checker.getPropertyOfType(present, "info") !== undefined;
});

/** Whether its name alone says that a function logs. */
function looksLikeLogging(program: Program, callee: Node, { logging, names }: Habits): boolean {
  if (!logging) return false;
  const isMember = isKind(program, callee, "PropertyAccessExpression", "ElementAccessExpression");
  const receiver = isMember ? unwrap(program, callee.expression as Node) : undefined;
  const owner = receiver && lastName(program, receiver);
  const name = lastName(program, callee);
  if (owner === "console") return true;
  if (name !== undefined && (names.includes(name) || names.includes(`${owner}.${name}`))) return true;
  if (name !== undefined && LEVEL_NAMES.includes(name)) return owner !== "Math";
  // As in `logger.child(…)` and `logger[level](…)`.
  const mayLog = name === undefined || BINDING_NAMES.includes(name) || LOGGER_NAME.test(owner ?? "");
  const mayBeLogger = receiver && owner !== "Object" && mayLog;
  return mayBeLogger === true && hasLevels(program, program.checker.getTypeAtLocation(receiver as Node));
}

const mayNamePrinter = (program: Program, name: string, habits: Habits): boolean =>
  possibleNames(program).has(name) || (habits.wrappers && mayNameWrapper(program, name));

/** Whether the checker has to be asked what this function is. */
export const mayPrint = (program: Program, callee: Node, habits: Habits): boolean =>
  !isKind(program, callee, "Identifier", "PropertyAccessExpression") ||
  mayNamePrinter(program, lastName(program, callee) ?? "", habits);

/** Whether a function of a package that uses typeprint takes a value of which its caller may know more. */
function mayBeBuiltWrapper(program: Program, type: Type): boolean {
  const symbol = program.symbolOf(type);
  if (!symbol || !builtWithTypeprint(program).has(program.homeOf(symbol) ?? "")) return false;
  const declarations = program.declarations(symbol);
  return (
    !declarations.some((each) => isKind(program, each.type, "TypePredicate")) &&
    declarations.some(({ parameters = [] }) => [...parameters].some((each) => isOpen(program, each)))
  );
}

const prints = (role: Role | "foreign" | undefined): boolean =>
  role !== undefined && role !== "builder" && role !== "map";

/** Tells what the functions of one program do with their arguments. */
class Callees {
  readonly #program: Program;
  readonly #habits: Habits;
  /** For each function, the printing calls to which it passes a parameter. */
  readonly #printing = new Map<Node, readonly Node[]>();
  /** The functions that were found to have none, in that order. */
  readonly #silent: Node[] = [];
  readonly #screened = new Map<string, boolean>();

  constructor(program: Program, habits: Habits) {
    this.#program = program;
    this.#habits = habits;
  }

  /** False if the text of a module shows that none of its calls has a role. */
  mayBeCalledIn(text: string): boolean {
    const isNamed = (name: string): boolean => mayNamePrinter(this.#program, name, this.#habits);
    if (!this.#screened.has(text)) this.#screened.set(text, mayHaveCalls(text, this.#habits, isNamed));
    return this.#screened.get(text) as boolean;
  }

  /** The role of each of these expressions, as a function. */
  rolesOf(callees: readonly Node[]): (Role | "foreign" | undefined)[] {
    const program = this.#program;
    const asked = callees.filter((callee) => mayPrint(program, callee, this.#habits));
    const types = new Map(program.typesAt(asked).map((type, index) => [asked[index], type]));
    program.prefetch?.types([...types.values()]);
    return callees.map((callee) => {
      const written = types.get(callee);
      const type = written && isUnion(program, written) ? program.checker.getNonNullableType(written) : written;
      const role = type && apiOf(program).roles.get(type);
      if (role) return role;
      const isForeign =
        looksLikeLogging(program, unwrap(program, callee), this.#habits) ||
        this.#isWrapper(callee, type) ||
        this.isApplied(callee) ||
        this.isBound(callee, type);
      return isForeign ? "foreign" : undefined;
    });
  }

  /** As in `log.info.apply(log, values)`. */
  isApplied(callee: Node): boolean {
    const isIndirect = this.#habits.wrappers && /^(call|apply)$/.test(callee.name?.text ?? "");
    return isIndirect && callee.expression !== undefined && prints(this.rolesOf([callee.expression])[0]);
  }

  /** As after `const warn = audit.bind(null, "db")`, whose type is one that the platform declares. */
  isBound(callee: Node, type: Type | undefined): boolean {
    const program = this.#program;
    const symbol = this.#habits.wrappers && type ? program.symbolOf(type) : undefined;
    const isAnonymous = symbol && symbol.flags & program.enums.SymbolFlags.TypeLiteral && isPlatform(program, symbol);
    const target = isAnonymous ? boundBy(program, callee) : undefined;
    return target !== undefined && prints(this.rolesOf([target])[0]);
  }

  /** A function's annotation hides its body from its type. */
  #implementationAt(callee: Node, type: Type): Node | undefined {
    const program = this.#program;
    const written = implementationOf(program, type);
    if (written || !mayNameWrapper(program, lastName(program, callee) ?? "")) return written;
    // Most such calls are those of a collection's methods.
    if (callee.expression && isPlatform(program, program.symbolOf(type))) return undefined;
    const initial = initialType(program, unwrap(program, callee));
    return initial && implementationOf(program, initial);
  }

  #isWrapper(callee: Node, type: Type | undefined): boolean {
    if (!type || !this.#habits.wrappers) return false;
    if (this.#habits.logging && mayBeBuiltWrapper(this.#program, type)) return true;
    const wrapper = this.#implementationAt(callee, type);
    // A type guard narrows only an argument that is passed as it stands.
    if (!wrapper || isKind(this.#program, wrapper.type, "TypePredicate")) return false;
    if (!this.#printing.has(wrapper)) {
      // A function that calls it back is judged as if it printed nothing, and has to be judged again if it does.
      const start = this.#silent.length;
      this.#printing.set(wrapper, []);
      const callees = this.#printingCallees(wrapper);
      this.#printing.set(wrapper, callees);
      if (callees.length === 0) this.#silent.push(wrapper);
      else for (const each of this.#silent.splice(start)) this.#printing.delete(each);
    }
    return this.#printing.get(wrapper)?.length !== 0 && !isInferredGuard(this.#program, type);
  }

  /** Whether the function is a wrapper that prints after an `await`, or in a function inside it. */
  printsLater(callee: Node): boolean {
    const program = this.#program;
    if (!this.#habits.wrappers || !mayPrint(program, callee, this.#habits)) return false;
    const wrapper = this.#implementationAt(callee, program.checker.getTypeAtLocation(callee));
    const printing = (wrapper && this.#printing.get(wrapper)) ?? [];
    return (
      printing.some((each) => functionAround(each) !== wrapper) ||
      (printing.length > 0 && isSuspended(program, wrapper as Node))
    );
  }

  /** Those to which a parameter whose type says too little goes. Most functions print none, whatever its type. */
  #printingCallees({ parameters = [], body }: Node): Node[] {
    const possible = [...parameters].filter((each) => mayBeOpen(this.#program, each));
    const callees = this.#calleesThatPrint(possible, body);
    const open = callees.length > 0 ? possible.filter((each) => isOpen(this.#program, each)) : possible;
    return open.length === possible.length ? callees : this.#calleesThatPrint(open, body);
  }

  #calleesThatPrint(parameters: readonly Node[], body: Node | undefined): Node[] {
    const callees = calleesGiven(this.#program, parameters, body);
    const roles = this.rolesOf(callees);
    return callees.filter((_, index) => prints(roles[index]));
  }
}

export const calleesOf = perProgram(
  (program: Program, habits: Habits) => new Callees(program, habits),
  (habits) => JSON.stringify(habits),
);
