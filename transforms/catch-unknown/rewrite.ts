// Rewrites the uses of a value that becomes `unknown`, so that each reads what it read before.
import type { Project } from "../../src/analysis/project.js";
import { localUses } from "../../src/analysis/references.js";
import {
  accessedName,
  dressed,
  isAccess,
  isTestedForAbsence,
  isWritten,
  withParentheses,
  type Access,
} from "../../src/analysis/syntax.js";
import { isAnyOrUnknown } from "../../src/analysis/types.js";
import { isAtLeast } from "../../src/compilers/installed.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import type { Helper } from "../../src/editing/helper-modules.js";
import { demandOn, type Demand } from "./demand.js";
import { NO_MESSAGE, notText, OBJECT_METHODS, readOf, SHARED_METHODS, STRING_METHODS, TEXT_FIELDS } from "./fields.js";
import { fieldsOf, maybeFieldsOf, messageOf, optionalText, requireText } from "./helpers.js";
import { isKnownToBe, isKnownToHave } from "./narrowed.js";
import { rewriteDestructuring } from "./patterns.js";
import type { Reason } from "./reasons.js";

export interface Blocked {
  readonly node: ts.Node;
  readonly reason: Reason;
  readonly detail: string;
}

export type Binding = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

const ERROR_CASTS = /^(any|Error|NodeJS\.ErrnoException)$/;

export class Rewriter {
  /** A message that is stored stays what it is, as it may be a list or an object, unless `storesText` is set. */
  constructor(
    private readonly project: Project,
    private readonly storesText = false,
  ) {}

  /** Rewrites every use of `binding` that can be, and returns those that cannot. `isError` is false for a field of one. */
  uses(draft: Draft, binding: Binding, isError: boolean): Blocked[] {
    const { checker } = this.project;
    const attempts = localUses(checker, binding)
      .filter((use) => isAnyOrUnknown(checker.getTypeAtLocation(use)))
      .map((use) => {
        const own = new Draft(this.project);
        const [step] = stepsFrom(dressed(use));
        return { own, field: step && accessedName(step), blocked: this.#use(own, use, isError) };
      });
    // A field that needs a person at one read is left to them at all of its reads.
    const open = new Set(attempts.flatMap(({ blocked, field }) => (blocked && field !== undefined ? field : [])));
    for (const { own, field, blocked } of attempts) if (!blocked && !open.has(field ?? "")) draft.adopt(own);
    return attempts.flatMap(({ blocked }) => blocked ?? []);
  }

  #use(draft: Draft, use: ts.Identifier, isError: boolean): Blocked | undefined {
    const cast = withParentheses(use).parent;
    const isErrorCast = ts.isAssertionExpression(cast) && ERROR_CASTS.test(cast.type.getText());
    const root = withParentheses(isErrorCast ? cast : use);
    const steps = stepsFrom(root);
    const blocked =
      steps.length === 0 ? this.#whole(draft, root, isError, isErrorCast) : this.#chain(draft, root, steps, isError);
    if (isErrorCast && !draft.replaces(root)) {
      draft.splice(root, root.getStart(), use.getStart(), "");
      draft.splice(root, use.end, root.end, "");
    }
    return blocked;
  }

  /** The value is used as it is. */
  #whole(draft: Draft, root: ts.Expression, isError: boolean, wasCast: boolean): Blocked | undefined {
    const wanted = demandOn(this.project.checker, root);
    if (wanted.kind === "anything") return undefined;
    // `in` after a `typeof` test is how `unknown` is narrowed anyway.
    if (wanted.kind === "object" && ts.isBinaryExpression(root.parent) && isKnownToBe(root, "object")) return undefined;
    if (wanted.kind === "variable") return this.#variable(draft, root, wanted.declaration, isError && !wanted.exact);
    if (wanted.kind === "object" || (wanted.kind === "number" && !wasCast)) {
      this.#coerce(draft, root, wanted);
      return undefined;
    }
    const type = wanted.kind === "typed" ? wanted.type : "`string`";
    return { node: root, reason: isError ? "passed-as-type" : "needs-type", detail: `It is used as ${type}.` };
  }

  /** `e.a.b`, of which the last steps may be methods of the field before them. */
  #chain(draft: Draft, root: ts.Expression, steps: readonly Access[], isError: boolean): Blocked | undefined {
    const names = steps.map(accessedName);
    const [first] = names;
    const { compiler } = this.project.tsconfigOf(root.getSourceFile().fileName);
    if (first !== undefined && steps.length === 1 && isAtLeast(compiler, "4.9") && isKnownToHave(root, first))
      return undefined;

    const method = steps.findIndex(
      (step, index) =>
        isCalled(step) ||
        names[index] === "constructor" ||
        (names[index] === "length" && TEXT_FIELDS.has(names[index - 1] ?? "")),
    );
    const builtIn = method >= 0 && (OBJECT_METHODS.has(names[method] ?? "") || names[method] === "constructor");
    const fields = method < 0 ? steps : steps.slice(0, builtIn ? method + 1 : method);
    const [read, name = ""] = [fields.at(-1), names[fields.length - 1]];
    const call = builtIn ? undefined : steps[method];
    const isText = TEXT_FIELDS.has(name);
    const callsString =
      call && (STRING_METHODS.test(names[method] ?? "") || (isText && SHARED_METHODS.test(names[method] ?? "")));
    if (read === undefined || (call && !callsString)) {
      return { node: root, reason: "needs-type", detail: `\`${call?.getText().slice(0, 60)}\` is called.` };
    }
    // `a?.b.c` skips `.c` along with `.b`, which two nested calls cannot.
    const optional = fields.findIndex(({ questionDotToken }) => questionDotToken);
    if (optional >= 0 && fields.slice(optional).some(({ questionDotToken }) => !questionDotToken))
      return { node: root, reason: "optional-chain", detail: "" };

    const demand: Demand = builtIn
      ? { kind: "anything", exact: true }
      : call
        ? {
            kind: "text",
            exact: optional >= 0 || call.questionDotToken !== undefined,
            mayBeAbsent: optional >= 0 || call.questionDotToken !== undefined,
          }
        : demandOn(this.project.checker, read);
    if (isError && name === "message" && fields.length === 1 && optional < 0 && this.#takesMessage(demand)) {
      draft.wrap(root, `${draft.helper(root, messageOf)}(`, "");
      draft.splice(root, root.end, read.end, ")");
      draft.changesBehaviour(root, NO_MESSAGE);
      return undefined;
    }
    for (const step of fields) this.#open(draft, step);
    if (call && !call.questionDotToken && demand.kind === "text") {
      if (optional < 0) {
        this.#call(draft, read, requireText);
        return undefined;
      }
      if (name !== "message") return { node: root, reason: "optional-chain", detail: "" };
      draft.splice(call, read.end, read.end, "?");
    }
    return this.#field(draft, read, name, demand);
  }

  /** Whether `messageOf` may stand for `e.message`: no test or comparison may see the difference. */
  #takesMessage(demand: Demand): boolean {
    if (demand.kind === "variable")
      return !demand.exact && ts.isIdentifier(demand.declaration.name) && this.isOnlyShown(demand.declaration);
    if (demand.kind === "anything" && demand.isStored) return this.storesText;
    return (demand.kind === "anything" || demand.kind === "text") && !demand.exact;
  }

  isOnlyShown(binding: Binding): boolean {
    return localUses(this.project.checker, binding).every((use) => {
      const demand = demandOn(this.project.checker, use);
      return !isTestedForAbsence(use) && (isWritten(use) || this.#takesMessage(demand));
    });
  }

  /** Makes a read that now gives `unknown` fit what is wanted of it. */
  #field(draft: Draft, read: ts.Expression, name: string, demand: Demand): Blocked | undefined {
    const blocked = (type: string): Blocked => ({
      node: read,
      reason: "needs-type",
      detail: `\`${read.getText().slice(0, 60)}\` is used as ${type}.`,
    });
    if (demand.kind === "anything") return undefined;
    if (demand.kind === "object" || demand.kind === "number") {
      this.#coerce(draft, read, demand);
      return undefined;
    }
    const isNumber = demand.kind === "typed" && demand.type === "`number`" && isKnownToBe(read, "number");
    if (isNumber || (demand.kind === "text" && isKnownToBe(read, "string"))) {
      draft.wrap(read, isNumber ? "Number(" : "String(", ")");
      return undefined;
    }
    if (demand.kind === "typed") return blocked(demand.type);
    if (demand.kind === "variable") {
      const asUnknown = new Draft(this.project);
      const failed = this.#variable(asUnknown, read, demand.declaration, false);
      if (failed === undefined) {
        draft.adopt(asUnknown);
        return undefined;
      }
      if (!TEXT_FIELDS.has(name)) return failed;
    }
    if (!TEXT_FIELDS.has(name)) return blocked("`string`");
    this.#call(draft, read, optionalText);
    draft.changesBehaviour(read, notText(name));
    return undefined;
  }

  /** The variable becomes `unknown` too, so its own uses are rewritten in turn. */
  #variable(
    draft: Draft,
    value: ts.Expression,
    declaration: ts.VariableDeclaration,
    isError: boolean,
  ): Blocked | undefined {
    return ts.isIdentifier(declaration.name)
      ? this.uses(draft, declaration, isError)[0]
      : rewriteDestructuring(this, draft, value, declaration, isError);
  }

  /** Wraps the object of one step, so that the step compiles. */
  #open(draft: Draft, step: Access): void {
    this.#call(draft, step.expression, step.questionDotToken ? maybeFieldsOf : fieldsOf);
    if (!ts.isPropertyAccessExpression(step) || OBJECT_METHODS.has(step.name.text) || step.name.text === "constructor")
      return;
    const dot = readOf(this.project, step, step.name.text);
    if (dot.startsWith("[")) draft.splice(step, step.name.pos - (step.questionDotToken ? 0 : 1), step.end, dot);
  }

  /** An operator that wants a number converts to one just as `Number` does. */
  #coerce(draft: Draft, node: ts.Expression, demand: Extract<Demand, { kind: "object" | "number" }>): void {
    if (demand.kind === "number") draft.wrap(node, "Number(", ")");
    else this.#call(draft, node, demand.optional ? maybeFieldsOf : fieldsOf);
  }

  #call(draft: Draft, node: ts.Expression, helper: Helper): void {
    draft.wrap(node, `${draft.helper(node, helper)}(`, ")");
  }
}

/** The property reads that follow `root`, innermost first. They end at a call. */
function stepsFrom(root: ts.Expression): Access[] {
  const { parent } = root;
  if (ts.isNonNullExpression(parent)) return stepsFrom(parent);
  return isAccess(parent) && parent.expression === root ? [parent, ...stepsFrom(parent)] : [];
}

function isCalled(step: Access): boolean {
  return ts.isCallOrNewExpression(step.parent) && step.parent.expression === step;
}
