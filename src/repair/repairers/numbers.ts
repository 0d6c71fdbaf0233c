// Ways to make a number that take an absent value, though the compiler says otherwise.
import { isPrimary, withParentheses } from "../../analysis/syntax.js";
import { hasFlags, isExternal, mayBeAbsent, presentMembersOf } from "../../analysis/types.js";
import { NOT_ASSIGNABLE } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { builtInCalledBy } from "../../flow/library.js";
import { valueInDoubt } from "./guard.js";
import type { Repair, Repairer } from "./repair.js";

/** `parseInt` makes NaN of an absent value, as it does of the empty string. */
export const parseAbsentNumbers: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const { checker } = project;
    const call = complaint.node.parent;
    if (!NOT_ASSIGNABLE.has(complaint.code) || !ts.isCallExpression(call)) return [];
    const [text, radix] = call.arguments;
    // In a high radix, the word "null" is a number.
    const isLowRadix = radix === undefined || (ts.isNumericLiteral(radix) && Number(radix.text) <= 16);
    const isParsing = ["parseInt", "parseFloat"].includes(builtInCalledBy(project, call)?.name ?? "");
    if (!isParsing || !isLowRadix || text !== complaint.node) return [];
    const site = { subject: text, variant: "empty" };
    if (!isPrimary(text) || !mayBeAbsent(checker.getTypeAtLocation(text)) || isTried(site)) return [];
    const draft = new Draft(project);
    draft.wrap(text, "", ` ?? ${draft.string(text, "")}`);
    return [{ ...site, kind: "guard", change: draft.finish(text), complaints: [complaint] }];
  });

/** `+text` is `Number(text)`, which takes an absent value too. Only a bigint tells them apart. */
export const convertAbsentNumbers: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const { checker } = project;
    const value = valueInDoubt(complaint);
    const plus = value && withParentheses(value).parent;
    if (!plus || !ts.isPrefixUnaryExpression(plus) || plus.operator !== ts.SyntaxKind.PlusToken) return [];
    const site = { subject: plus, variant: "Number" };
    const isPlain = presentMembersOf(checker.getTypeAtLocation(value)).every((type) =>
      hasFlags(type, ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike),
    );
    const builtIn = checker.resolveName("Number", plus, ts.SymbolFlags.Value, false)?.valueDeclaration;
    const isGlued = /[\w$]/.test(plus.getSourceFile().text.charAt(plus.getStart() - 1));
    if (!isPlain || !builtIn || !isExternal(project.program, builtIn) || isGlued || isTried(site)) return [];
    const draft = new Draft(project);
    draft.splice(plus, plus.getStart(), value.getStart(), "Number(");
    draft.splice(plus, value.end, plus.end, ")");
    return [{ ...site, kind: "guard", change: draft.finish(plus), complaints: [complaint] }];
  });
