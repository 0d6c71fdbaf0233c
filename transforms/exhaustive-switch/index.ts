import type { Project } from "../../src/analysis/project.js";
import { neverCompletes } from "../../src/analysis/returns.js";
import {
  bare,
  descendants,
  enclosingFunction,
  isAccess,
  nextStatement,
  referenceKey,
  siblingStatements,
} from "../../src/analysis/syntax.js";
import { hasFlags, membersOf, regularOf } from "../../src/analysis/types.js";
import { opensLine } from "../../src/base/lines.js";
import { listSome } from "../../src/base/words.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { isPlainReference } from "../../src/editing/guards.js";
import type { Helper } from "../../src/editing/helper-modules.js";
import { localName } from "../../src/editing/names.js";
import { attempt, defineTransform, eachSite, findSites, skipper } from "../../src/transform/transform.js";

const reasons = {
  "missing-cases": "Handle them, or add a `default` that says they are ignored.",
  "no-place":
    "The value is computed in the `switch` itself, which has no line of its own. Put the value in a variable first.",
} as const;

const skip = skipper(reasons);

const checkExhaustive: Helper = {
  module: "guards",
  name: "checkExhaustive",
  source: `/** Compiles only where every case is handled. It does nothing at run time. */
export function checkExhaustive(_unhandled: never): void {}`,
};

const assumeExhaustive: Helper = {
  module: "guards",
  name: "assumeExhaustive",
  source: `/** As checkExhaustive, where the compiler must go on taking this path as impossible. It does not throw. */
export function assumeExhaustive(_unhandled: never): never;
export function assumeExhaustive(_unhandled: never): void {
  // The compiler has done the checking.
}`,
};

export const exhaustiveSwitch = defineTransform({
  name: "exhaustive-switch",
  title: "Check that switches stay exhaustive",
  description:
    "A switch that covers its whole union now has a `never` check, so that a new member is a compile error there. The check does nothing at run time: an unexpected value is treated as before.",
  flags: ["noFallthroughCasesInSwitch"],
  reasons,
  analyse: (project) => {
    const sites = findSites(project, ts.isSwitchStatement).filter((site) => isSite(project.checker, site));
    return eachSite(project, sites, (site) => {
      const missing = missingCases(project.checker, site) ?? [];
      const names = listSome(missing.map((type) => project.checker.typeToString(type)));
      return missing.length > 0
        ? skip(site, "missing-cases", `There is no case for ${names}.`)
        : convert(project, site, checkExhaustive);
    });
  },
});

/** Undefined unless the switch is on a union of literals. */
function missingCases(checker: ts.TypeChecker, site: ts.SwitchStatement): ts.Type[] | undefined {
  const members = membersOf(checker.getTypeAtLocation(site.expression));
  if (
    members.length < 2 ||
    !members.every((type) => hasFlags(type, ts.TypeFlags.Unit)) ||
    members.every((type) => hasFlags(type, ts.TypeFlags.BooleanLike))
  )
    return undefined;
  const handled = site.caseBlock.clauses
    .filter(ts.isCaseClause)
    .map(({ expression }) => regularOf(checker.getTypeAtLocation(expression)));
  const isUndefined = (type: ts.Type): boolean => hasFlags(type, ts.TypeFlags.Undefined);
  return members.filter(
    (type) => !handled.includes(regularOf(type)) && !(isUndefined(type) && handled.some(isUndefined)),
  );
}

function isSite(checker: ts.TypeChecker, site: ts.SwitchStatement): boolean {
  const missing = missingCases(checker, site);
  const { clauses } = site.caseBlock;
  const fallback = clauses.find(ts.isDefaultClause);
  if (missing === undefined || clauses.length === 0) return false;
  const wantsNever = (node: ts.Node): boolean =>
    descendants(node, ts.isExpression).some(
      (one) =>
        referenceKey(one) !== undefined &&
        hasFlags(checker.getContextualType(one) ?? checker.getAnyType(), ts.TypeFlags.Never),
    );
  if (fallback === undefined) {
    const next = nextStatement(site);
    return missing.length > 0 || next === undefined || !wantsNever(next);
  }
  // A default that handles real members, or that a case runs into, is ordinary code.
  const previous = clauses[clauses.indexOf(fallback) - 1];
  return (
    missing.length === 0 &&
    (previous === undefined || neverCompletes(previous.statements.at(-1))) &&
    !wantsNever(fallback)
  );
}

function convert(project: Project, site: ts.SwitchStatement, helper: Helper): Outcome {
  const draft = new Draft(project);
  const subject = subjectOf(draft, site);
  if (subject === undefined) return skip(site, "no-place");
  const { semicolon, indent } = draft.style(site);
  const { text } = site.getSourceFile();
  const check = `${draft.helper(site, helper)}(${subject})${semicolon}`;
  const { clauses } = site.caseBlock;
  const [fallback, last] = [clauses.find(ts.isDefaultClause), clauses.at(-1) as ts.CaseOrDefaultClause];
  const [first] = fallback?.statements ?? [];
  const opening = first && ts.isBlock(first) ? first.statements[0] : first;
  if (opening) {
    draft.insertAbove(opening, [check]);
  } else if (fallback && !first && opensLine(text, fallback.getStart())) {
    draft.insertBelow(fallback, [indent + check]);
  } else if (fallback) {
    const at = first ? first.getStart() + 1 : fallback.end;
    draft.splice(site, at, at, ` ${check}${first ? " " : ""}`);
  } else {
    const compact = last.statements.length > 0 && !text.slice(last.getStart(), last.end).includes("\n");
    const stop = neverCompletes(last.statements.at(-1)) ? [] : [`${indent}break${semicolon}`];
    const lines = [...stop, ...(compact ? [`default: ${check}`] : ["default:", indent + check])];
    if (opensLine(text, last.getStart())) draft.insertBelow(last, lines);
    else
      draft.splice(
        site,
        last.end,
        last.end,
        `${/[;}:]/.test(text[last.end - 1] ?? "") ? "" : ";"} ${lines
          .map((line) => line.trim())
          .join(semicolon ? " " : "; ")
          .replace("default:;", "default:")}`,
      );
  }
  const holder = enclosingFunction(site) ?? site.getSourceFile();
  const file = site.getSourceFile().fileName;
  return draft.finish(site, {
    // Without a default, the compiler knew that no value gets past the cases.
    retry: () =>
      helper === checkExhaustive && !fallback
        ? attempt(site, () => convert(project, site, assumeExhaustive))
        : undefined,
    explains: (fault) => fault.file === file && holder.pos <= fault.position && fault.position < holder.end,
  });
}

/** What has the type `never` once all cases are handled. */
function subjectOf(draft: Draft, site: ts.SwitchStatement): string | undefined {
  const { checker } = draft.project;
  const value = bare(site.expression);
  if (value === site.expression && isPlainReference(checker, value)) {
    // In a switch on `shape.kind` it is `shape` that is narrowed to nothing.
    return isAccess(value) && checker.getTypeAtLocation(value.expression).isUnion()
      ? value.expression.getText()
      : value.getText();
  }
  if (siblingStatements(site) === undefined || ts.isCaseClause(site.parent) || ts.isDefaultClause(site.parent))
    return undefined;
  const name = localName(draft.project, site, ["value", "kind", "subject"]);
  draft.insertAbove(site, [`const ${name} = ${site.expression.getText()}${draft.style(site).semicolon}`]);
  draft.replace(site.expression, name);
  return name;
}
