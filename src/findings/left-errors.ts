// What a reader should know of the errors that a phase leaves: which may be bugs, and which have one cause.
import { codeAt, whereIs, type Project } from "../analysis/project.js";
import { bare, isAccess, nameOf } from "../analysis/syntax.js";
import { declarationOf, isExternal } from "../analysis/types.js";
import { groupBy } from "../base/collections.js";
import { Code, codes, NOT_ASSIGNABLE } from "../base/diagnostics.js";
import { isDependency } from "../base/paths.js";
import { figure } from "../base/words.js";
import { offsetOf, type Check } from "../checking/check.js";
import { ts } from "../compilers/ts.js";
import { COMMON_CAUSE, placeOf, type Found, type Review } from "../editing/change.js";
import { Failures } from "../repair/failures.js";
import { absentValueHanded, valueInDoubt } from "../repair/repairers/guard.js";
import { handoverAt } from "../repair/repairers/handover.js";
import type { Complaint } from "../repair/repairers/repair.js";
import { suspicionOf } from "../repair/repairers/suspicion.js";
import type { Session } from "../session/session.js";
import { addedErrors } from "../verify/faults.js";
import { packageNameOf } from "../workspace/manifest.js";

const NO_INDEX = codes(Code.NoIndexSignature, Code.IndexNotANumber, Code.TypeHasNoIndex);
/** Fewer errors than this are as quickly read one by one. */
const COMMON = 3;

/** Of the errors that are printed in `after` and were not there in `before`. */
export async function findingsOf(session: Session, before: Check, after: Check): Promise<Found<Review>[]> {
  const added = [...addedErrors(before, after, { overlay: before.overlay, texts: new Map() }).keys()];
  const errors = added.filter(({ hidden, file }) => !hidden && file !== "" && !isDependency(file));
  if (errors.length === 0) return [];
  const project = session.project(after.overlay);
  // A spawned compiler does not print where an error ends.
  const lines = new Set(errors.map(({ file, line }) => `${file} ${line}`));
  const exact = errors.some(({ length }) => length > 1)
    ? errors
    : (await (await session.verifier()).check(after.overlay)).errors;
  const complaints = exact
    .filter(({ file, line }) => lines.has(`${file} ${line}`))
    .flatMap((error): Complaint[] => {
      const node = codeAt(project, error.file, offsetOf(after.overlay, error), error.length);
      return node ? [{ ...error, node }] : [];
    });
  const failures = new Failures((site, message) =>
    session.notes.add(`The error at ${whereIs(project, site)} could not be looked into: ${message}`),
  );
  const bugs = complaints.flatMap((one) => failures.attempt(one.node, () => bugAt(project, one)) ?? []);
  const found = [...bugs, ...failures.attemptAll(complaints, (some) => causesOf(project, some))];
  return found.map((one) => ({ ...one, overlay: after.overlay }));
}

function bugAt(project: Project, complaint: Complaint): Review | undefined {
  const value = valueInDoubt(complaint) ?? absentValueHanded(project.checker, complaint);
  return value && suspicionOf(project, value);
}

function causesOf(project: Project, complaints: readonly Complaint[]): Review[] {
  const cause = (node: ts.Node, weight: number, message: string): Review => ({
    ...placeOf(node),
    message,
    changesBehaviour: false,
    kind: COMMON_CAUSE,
    weight,
  });
  const untyped = complaints.filter(({ code, node }) => code === Code.UntypedModule && !/^.\./.test(node.getText()));
  const packages = [...groupBy(untyped, ({ node }) => packageNameOf(node.getText().slice(1, -1)))].map(
    ([name, own]) => {
      const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
      const errors = own.length === 1 ? "this error" : `these ${figure(own.length)} errors`;
      return cause(
        (own[0] as Complaint).node,
        own.length,
        `\`${name}\` has no types. For ${errors}, install \`${types}\` or declare the module.`,
      );
    },
  );
  const declarations = [...groupBy(complaints, (one) => declarationBehind(project, one))].flatMap(([node, own]) => {
    if (node === undefined || own.length < COMMON || isExternal(project.program, node)) return [];
    const example = own[0]?.message.split("\n")[0] ?? "";
    return cause(
      node,
      own.length,
      `The type of \`${nameOf(node) ?? "this"}\` causes ${figure(own.length)} errors, such as: ${example.slice(0, 120)}`,
    );
  });
  return [...packages, ...declarations];
}

function declarationBehind(project: Project, complaint: Complaint): ts.Node | undefined {
  const { code, node } = complaint;
  if (NOT_ASSIGNABLE.has(code)) return handoverAt(project, node)?.target.declaration;
  const access = ts.findAncestor(node, isAccess);
  const value =
    valueInDoubt(complaint) ?? (NO_INDEX.has(code) || code === Code.NoSuchProperty ? access?.expression : undefined);
  const name = value && bare(ts.isCallExpression(value) ? value.expression : value);
  return name && declarationOf(project.checker, ts.isPropertyAccessExpression(name) ? name.name : name);
}
