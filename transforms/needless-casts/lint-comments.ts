// A comment that excused the uses of an `as any` goes with it. Those that excused the cast itself go as the file is laid out.
import { nodesIn } from "../../src/analysis/node-index.js";
import { contains, isInType } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { exemptionsIn } from "../../src/editing/lint-comments.js";
import { typesLost, type Plan } from "./casts.js";
import { holdsAny } from "./likeness.js";
import { codeIn, type State } from "./state.js";
import type { Tidying } from "./unused-names.js";

const UNSAFE_RULE = /(^|\/)no-unsafe-(argument|assignment|call|member-access|return|any)$/;

export function unusedLintComments(file: ts.SourceFile, plan: Plan, state: State): Tidying[] {
  return exemptionsIn(file).flatMap(({ covers, rules, without }) => {
    const own = new Map([...plan].filter(([{ node }]) => node.getStart() < covers.end && covers.pos < node.end));
    const unsafe = rules.filter((rule) => UNSAFE_RULE.test(rule));
    if (own.size === 0 || unsafe.length === 0 || !isFreed(file, covers, own, state)) return [];
    const write = (draft: Draft): void => {
      for (const { start, end, text } of without(unsafe)) draft.splice(file, start, end, text);
    };
    return [{ casts: [...own.keys()], write }];
  });
}

/** Whether the plan takes away every value of type `any` in the range. */
function isFreed(file: ts.SourceFile, range: ts.TextRange, plan: Plan, state: State): boolean {
  const isInRange = (node: ts.Node): boolean => range.pos <= node.getStart() && node.getStart() < range.end;
  const lost = [...plan].flatMap(([cast, form]) => typesLost(cast, form));
  const anys = nodesIn(file, (node): node is ts.Node => node.kind === ts.SyntaxKind.AnyKeyword).filter(isInRange);
  const losesEveryAny = anys.length > 0 && anys.every((any) => lost.some((type) => contains(type, any)));
  if (!losesEveryAny) return false;
  const { checker } = state.project;
  // A value that begins on the line can be made unsafe by what follows on the next.
  const isRead = (node: ts.Node): boolean => ts.isExpression(node) && isInRange(node) && !isInType(node);
  return !codeIn(file)
    .filter(isRead)
    .some((node) => holdsAny(checker, checker.getTypeAtLocation(state.twinOf(node))));
}
