// `list?.length > 0` is false where the list is absent. The code now says so in a way that the compiler accepts.
import { hasOperator, isCondition } from "../../analysis/syntax.js";
import { hasFlags, mayBeAbsent, presentMembersOf } from "../../analysis/types.js";
import { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { isPlainReference } from "../../editing/guards.js";
import { testsBefore } from "../../flow/conditions.js";
import { isSameCode } from "../../flow/presence.js";
import { absentValueHanded, valueInDoubt } from "./guard.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

export const compareChains: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const { checker } = project;
    const chain = valueInDoubt(complaint);
    if (!chain || !ts.isOptionalChain(chain) || !failsForZero(checker, chain)) return [];
    if (isTried({ subject: chain, variant: "chain" })) return [];
    const comparison = chain.parent;
    const draft = new Draft(project);
    const access = ts.isPropertyAccessExpression(chain) ? chain : undefined;
    const whole = access && testableIn(checker, access);
    if (whole && access.questionDotToken) draft.replace(access.questionDotToken, ` && ${whole.getText()}.`);
    else draft.wrap(chain, "(", " ?? 0)");
    // The test also tells the compiler that the list is there.
    const isNarrowed = (other: Complaint): boolean => {
      const value = valueInDoubt(other) ?? absentValueHanded(checker, other);
      const read = value && ts.isSpreadElement(value) ? value.expression : value;
      return (
        read !== undefined &&
        isSameCode(read, whole) &&
        testsBefore(read).some(({ test, holds }) => holds && test === comparison)
      );
    };
    const mended = [complaint, ...(whole ? complaints.filter(isNarrowed) : [])];
    return [{ subject: chain, variant: "chain", kind: "guard", change: draft.finish(chain), complaints: mended }];
  });

/** Whether the number is compared in a way that is false for 0, as it is for undefined and null. */
function failsForZero(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const { parent } = value;
  if (!ts.isBinaryExpression(parent) || parent.left !== value || !ts.isNumericLiteral(parent.right)) return false;
  const isNumber = presentMembersOf(checker.getTypeAtLocation(value)).every((one) =>
    hasFlags(one, ts.TypeFlags.NumberLike),
  );
  return isNumber && (hasOperator(parent, ">") || (hasOperator(parent, ">=") && Number(parent.right.text) > 0));
}

/** The `list` of `list?.length`, if `list && list.length` would do the same there. */
function testableIn(checker: ts.TypeChecker, chain: ts.PropertyAccessExpression): ts.Expression | undefined {
  if (!chain.questionDotToken || !ts.isBinaryExpression(chain.parent) || !isCondition(chain.parent)) return undefined;
  const type = checker.getTypeAtLocation(chain.expression).getNonNullableType();
  const member = type.getProperty(chain.name.text);
  const isObject = presentMembersOf(type).every((one) => hasFlags(one, ts.TypeFlags.Object));
  const isSure = member !== undefined && !mayBeAbsent(checker.getTypeOfSymbol(member));
  return isObject && isSure && isPlainReference(checker, chain.expression) ? chain.expression : undefined;
}
