// `parseInt` makes NaN of an absent value, as it does of the empty string, but its declared type takes only strings.
import { isPrimary } from "../../src/analysis/syntax.js";
import { calleeOf, isExternal, mayBeAbsent } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import { NOT_ASSIGNABLE } from "./handover.js";
import type { Repair, Repairer } from "./repair.js";

export const parseAbsentNumbers: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const { checker, program } = project;
    const call = complaint.node.parent;
    if (!NOT_ASSIGNABLE.has(complaint.code) || !ts.isCallExpression(call)) return [];
    const [text, radix] = call.arguments;
    // In a high radix, the word "null" is a number.
    const isParsing =
      /^(Number\.)?parse(Int|Float)$/.test(call.expression.getText()) && /^(2|8|10|16)$/.test(radix?.getText() ?? "10");
    const callee = isParsing ? calleeOf(checker, call) : undefined;
    if (!callee || !isExternal(program, callee) || text !== complaint.node) return [];
    const site = { subject: text, variant: "empty" };
    if (!isPrimary(text) || !mayBeAbsent(checker.getTypeAtLocation(text)) || isTried(site)) return [];
    const draft = new Draft(project);
    draft.wrap(text, "", ` ?? ${draft.string(text, "")}`);
    return [{ ...site, kind: "guard", change: draft.finish(text), complaints: [complaint] }];
  });
