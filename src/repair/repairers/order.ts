// A type that is written around some code often types that code too, and better than a guess would.
import type { Project } from "../../analysis/project.js";
import { contains, isInlineFunction } from "../../analysis/syntax.js";
import { isAny } from "../../analysis/types.js";
import { ts } from "../../compilers/ts.js";
import type { Repair } from "./repair.js";

/** Whether it should wait for one of the others: a callback of what is still `any` does, and so does `unknown`. */
export function isPremature({ checker }: Project, repair: Repair, all: readonly Repair[]): boolean {
  const { kind, subject, variant } = repair;
  if (kind !== "infer") return false;
  const call = ts.isParameter(subject) && isInlineFunction(subject.parent) ? subject.parent.parent : undefined;
  const isBlind = call !== undefined && ts.isCallExpression(call) && isAny(checker.getTypeAtLocation(call.expression));
  if (!isBlind && !/\bunknown\b/.test(variant)) return false;
  const own = scopeOf(subject);
  return all.some(({ kind: other, subject: outer }) => {
    const scope = scopeOf(outer);
    const isAround = scope === own ? ts.isParameter(outer) && !ts.isParameter(subject) : contains(scope, own);
    return other === "infer" && outer.getSourceFile() === subject.getSourceFile() && isAround;
  });
}

function scopeOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, ts.isFunctionLike) ?? node.getSourceFile();
}
