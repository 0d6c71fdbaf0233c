// Tests that the types say cannot fail. Code that makes one expects data of another kind.
import type { Project } from "../../src/analysis/project.js";
import { jumpsIn } from "../../src/analysis/returns.js";
import { descendants, dressed, isAccess, isNullishLiteral } from "../../src/analysis/syntax.js";
import { hasFlags, isAnyOrUnknown, membersOf, presentMembersOf } from "../../src/analysis/types.js";
import { unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { holderBehind } from "../../src/flow/holders.js";
import { builtInCalledBy, hasRole } from "../../src/flow/library.js";
import { calledName } from "../../src/flow/promises.js";
import { receiversOf } from "../../src/flow/receivers.js";
import { useOf } from "../../src/flow/uses.js";

/** The first of the reads of the data by which the code finds out whether it has its type. */
export function testByHand(
  project: Project,
  type: ts.Type,
  reads: readonly ts.Expression[],
): ts.Expression | undefined {
  const { checker } = project;
  const kinds = presentMembersOf(type);
  const isValidated = (read: ts.Expression): boolean => {
    const use = useOf(read);
    const isGiven = use.kind === "argument" && /^(safeParse|parse|validate)/.test(calledName(use.call) ?? "");
    return isGiven && receiversOf(project, read).some((one) => isAnyOrUnknown(checker.getTypeAtLocation(one)));
  };
  const tests = reads.filter((one) => isValidated(one) || (kinds.length === 1 && isAskedItsType(project, one)));
  return tests[0] ?? (kinds.every((one) => one.isLiteral()) ? testOfEach(project, kinds.length, reads) : undefined);
}

/** `theme === "light" || theme === "dark"`, or `THEMES.includes(theme)`. */
function testOfEach(project: Project, count: number, reads: readonly ts.Expression[]): ts.Expression | undefined {
  const uses = reads.map((read) => ({ read, use: useOf(read) }));
  const asked = uses.find(({ use }) => use.kind === "argument" && hasRole(builtInCalledBy(project, use.call), "asks"));
  const compared = uses
    .flatMap(({ use }) => (use.kind === "compared" ? use.others : []))
    .filter((one) => !isNullishLiteral(one));
  const isEach = unique(compared.map((one) => one.getText())).length >= count;
  return asked?.read ?? (isEach ? compared[0] : undefined);
}

/** `message.source === "editor"`, where that is the only source in the type. */
export function isComparedInVain({ checker }: Project, read: ts.Expression): boolean {
  const holder = isAccess(read) ? holderBehind(checker, read.expression) : undefined;
  // A test tells the options of a union apart, also where earlier ones have left only one.
  const objects = isAccess(read) ? [read.expression, ...(holder ? [holder] : [])] : [];
  return (
    useOf(read).kind === "compared" &&
    objects.length > 0 &&
    objects.every((one) => presentMembersOf(checker.getTypeAtLocation(one)).length === 1)
  );
}

export function isAskedItsType({ checker }: Project, value: ts.Expression): boolean {
  const use = useOf(value);
  const signature = use.kind === "argument" ? checker.getResolvedSignature(use.call) : undefined;
  const asked = signature && checker.getTypePredicateOfSignature(signature)?.type;
  // A predicate for something narrower than the declared type doubts nothing.
  const isDoubted =
    asked !== undefined && checker.isTypeAssignableTo(checker.getTypeAtLocation(value).getNonNullableType(), asked);
  return isDoubted || ts.isTypeOfExpression(dressed(value).parent);
}

/** The `default` of a switch that has a case for each kind, unless it throws or only satisfies the compiler. */
export function defaultCaseOf({ checker }: Project, value: ts.Expression): ts.Node | undefined {
  const use = useOf(value);
  const subject = use.kind === "accessed" ? use.access.parent : undefined;
  if (use.kind !== "accessed" || subject === undefined || !ts.isSwitchStatement(subject)) return undefined;
  const kinds = membersOf(checker.getTypeAtLocation(use.access));
  const rest = subject.caseBlock.clauses.find(ts.isDefaultClause);
  const isCovered = kinds.every((one) => one.isLiteral()) && kinds.length < subject.caseBlock.clauses.length;
  const isNever = (name: ts.Identifier): boolean => {
    const wanted = checker.getContextualType(name);
    return wanted !== undefined && hasFlags(wanted, ts.TypeFlags.Never);
  };
  return rest && isCovered && jumpsIn(rest, "throw").length === 0 && !descendants(rest, ts.isIdentifier).some(isNever)
    ? rest
    : undefined;
}
