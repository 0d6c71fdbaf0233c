// Whether a type suits what the code does with a value.
import { membersOf } from "../analysis/types.js";
import type { ts } from "../compilers/ts.js";
import type { Usage } from "./usage.js";

/** As an older `ReactNode` does, and so says nothing of which object it is given. */
export function takesAnyObject(checker: ts.TypeChecker, demand: ts.Type): boolean {
  return membersOf(demand).some((one) => checker.typeToString(one) === "{}");
}

/** The `string` of a setter's `string | ((previous: string) => string)`. */
export function withoutUpdater(type: ts.Type): ts.Type[] {
  return type.aliasSymbol?.name === "SetStateAction" ? [...(type.aliasTypeArguments ?? [])] : [];
}

export function fitsUsage(checker: ts.TypeChecker, type: ts.Type, usage: Usage): boolean {
  if (usage.isTestedForType) return true;
  const apparent = checker.getApparentType(type);
  const has = (name: string): boolean =>
    membersOf(apparent).some(
      (one) =>
        checker.getPropertyOfType(checker.getApparentType(one), name) !== undefined ||
        one.getStringIndexType() !== undefined,
    );
  const isMet = (demand: ts.Type): boolean => membersOf(type).some((one) => checker.isTypeAssignableTo(one, demand));
  return (
    [...usage.members.keys()].every(has) &&
    usage.demands.every(isMet) &&
    (usage.calls.length === 0 || membersOf(type).some((one) => one.getCallSignatures().length > 0))
  );
}
