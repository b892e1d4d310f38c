import type { Node, Program } from "../compiler/compiler.js";
import type { Workspace } from "../compiler/workspace.js";
import { withoutBom } from "../files.js";
import { askAboutProject, askAboutValues, printedValues } from "./ahead.js";
import { type Call, findCalls } from "./calls.js";
import { tablesOf } from "./classes.js";
import { calleesOf } from "./foreign.js";
import type { Habits } from "./habits.js";
import { callsIn, classesIn } from "./landmarks.js";
import { isRemoved, type Removal } from "./removal.js";
import { type Edits, rewrite } from "./rewrite.js";
import { mayHaveTypedClass } from "./screen.js";
import { sitesOf } from "./sites.js";
import type { Splice } from "./splices.js";
import { isCommonJs } from "./support.js";
import { unfoundImports } from "./unfound.js";

export interface TransformOptions extends Removal {
  /** By default, only typeprint's own calls get types. */
  readonly habits?: Habits;
  /** The output may be loaded as it is, so a global script must not gain an import. */
  readonly keepsScripts?: boolean | undefined;
}

export interface Transformed {
  /** Absent when the module stays as it is. */
  readonly splices?: readonly Splice[];
  /** Set when the code is not what the file holds, so the compiler's positions do not apply to it. */
  readonly isAltered?: true;
  /** The imports for want of which a printed value has no type. */
  readonly unfound?: readonly string[];
}

const OWN_CALLS: Habits = { wrappers: false, logging: false, names: [], comparisons: false };

/** What Next and React Router take out of a page for the browser, with all that only it uses. */
const SERVER_ONLY =
  /\bexport\s*(?:const\s+|(?:async\s+)?function\s+|\{[^}]*\b)(?:get(?:ServerSide|Static)Props|getStaticPaths|loader|action|middleware|headers)\b/;

/** The calls that share a table. In such a page each statement has its own, lest the server's types reach the browser. */
function groupsOf(text: string, calls: readonly Call[]): (readonly Call[])[] {
  if (!SERVER_ONLY.test(text)) return [calls];
  const statementOf = (node: Node): Node => (node.parent.parent ? statementOf(node.parent) : node);
  const statements = calls.map(({ node }) => statementOf(node));
  return [...new Set(statements)].map((statement) => calls.filter((_, index) => statements[index] === statement));
}

/** Adds static types to a module's calls and classes, and removes calls. Gives nothing for one that has neither. */
export function transform(
  workspace: Workspace,
  path: string,
  code: string,
  { habits = OWN_CALLS, keepsScripts, ...removal }: TransformOptions,
): Transformed | undefined {
  const text = withoutBom(code);
  const screened = workspace.programOf(path);
  if (!screened) return undefined;
  const mayCall = (program: Program): boolean => calleesOf(program, habits).mayBeCalledIn(text);
  if (!mayHaveTypedClass(text) && !mayCall(screened)) return undefined;
  let file = workspace.open(path);
  if (file && file.source.text !== text && workspace.refresh(file)) file = workspace.open(path);
  if (!file) return undefined;
  const { program, source } = file;
  askAboutProject(program, habits);
  const classes = classesIn(program, source.fileName);
  const mayImport = !keepsScripts || source.externalModuleIndicator !== undefined || isCommonJs(program, source);
  const calls = mayImport && mayCall(program) ? findCalls(program, callsIn(program, source.fileName), habits) : [];
  if (calls.length + classes.length === 0) return undefined;

  const removed: Call[] = [];
  const isGone = ({ pos, end }: Node): boolean => removed.some(({ node }) => pos >= node.pos && end <= node.end);
  const kept: Call[] = [];
  for (const call of calls) {
    if (!isGone(call.node)) (isRemoved(program, call, removal) ? removed : kept).push(call);
  }
  askAboutValues(program, kept);
  const edits: Edits = {
    removed,
    groups: groupsOf(text, kept).map((group) => sitesOf(file, group, habits)),
    classes: tablesOf(
      program,
      classes.filter((node) => !isGone(node)),
    ),
  };
  const unfound = unfoundImports(program, printedValues(program, kept));
  const announces = edits.groups.some(({ announcements }) => announcements.size > 0);
  if (!announces && removed.length + edits.classes.size === 0) return { unfound };
  return source.text === text ? { splices: rewrite(program, source, code, edits), unfound } : { isAltered: true };
}
