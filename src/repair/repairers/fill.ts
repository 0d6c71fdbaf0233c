// A field that a framework fills gets `name!: T`, as the frameworks' own manuals write it. Where its decorator says that
// the value may be absent, the type says so too.
import { nodesIn } from "../../analysis/node-index.js";
import type { Project } from "../../analysis/project.js";
import { hasModifier, isAmbient } from "../../analysis/syntax.js";
import { absenceOf, isAnyOrUnknown, mayBeAbsent } from "../../analysis/types.js";
import { Code } from "../../base/diagnostics.js";
import { isOn } from "../../compilers/flags.js";
import { ts } from "../../compilers/ts.js";
import { admit } from "../../editing/annotate.js";
import type { Change } from "../../editing/change.js";
import { Draft } from "../../editing/draft.js";
import { keepFieldType } from "../../flags/keep-metadata.js";
import { decoratorsOf } from "../../frameworks/decorators.js";
import { isDocumentedAsOptional, isFilledByFramework, statedAbsence } from "../../frameworks/filled-fields.js";
import { isInSchema } from "../../frameworks/read-types.js";
import { barrierAt } from "../../transform/transform.js";
import type { Repair, Repairer } from "./repair.js";

export const markFilledFields: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const field = complaint.node.parent;
    if (complaint.code !== Code.NoInitializer || !ts.isPropertyDeclaration(field)) return [];
    const subject = { subject: field, variant: "filled" };
    if (!isFilledByFramework(project, field) || isTried(subject)) return [];
    const change = mark(project, field).finish(field);
    return [{ ...subject, kind: "widen", change, declaration: field, isCertain: true, complaints: [complaint] }];
  });

/**
 * The same for fields that may be absent, before `strictNullChecks` goes on. The flag then finds each use that does not
 * allow for that, where a repair would have had to give the true type up.
 */
export function admitStatedAbsence(project: Project): Change[] {
  const files = project.siteFiles.filter(
    ({ fileName }) => !isOn(project.tsconfigOf(fileName).options, "strictNullChecks"),
  );
  const isUnmarked = (field: ts.PropertyDeclaration): boolean =>
    decoratorsOf(field).length > 0 &&
    field.type !== undefined &&
    !(field.initializer ?? field.questionToken ?? field.exclamationToken) &&
    !hasModifier(field, ts.SyntaxKind.StaticKeyword) &&
    !hasModifier(field, ts.SyntaxKind.AbstractKeyword) &&
    !isAmbient(field);
  return files
    .flatMap((file) => nodesIn(file, ts.isPropertyDeclaration))
    .filter((field) => isUnmarked(field) && barrierAt(project, field) === undefined)
    .flatMap((field) => {
      const type = project.checker.getTypeAtLocation(field);
      const stated = statedAbsence(project.checker, field);
      if (isAnyOrUnknown(type) || mayBeAbsent(type) || !(stated.null || stated.undefined)) return [];
      return mark(project, field).finish([], { reveals: () => true });
    });
}

function mark(project: Project, field: ts.PropertyDeclaration): Draft {
  const { checker } = project;
  const draft = new Draft(project);
  const stated = statedAbsence(checker, field);
  const lacksNull = stated.null && !absenceOf(checker.getTypeAtLocation(field)).null;
  const isRead = isInSchema(project, field);
  const gainsNull = lacksNull && !isRead && admitNull(draft, field);
  // A question mark leaves the metadata as it is, and still has each use ask first.
  const isOptional =
    (stated.undefined || (lacksNull && !gainsNull)) && (!isRead || isDocumentedAsOptional(checker, field));
  draft.splice(field, field.name.end, field.name.end, isOptional ? "?" : "!");
  if ((lacksNull && !gainsNull) || (stated.undefined && !isOptional)) {
    const absence = lacksNull ? "null" : "missing";
    draft.mention(
      field.name,
      `A decorator says that \`${field.name.getText()}\` may be ${absence}. Its type does not, as a framework reads it.`,
    );
  }
  return draft;
}

/** False if the readers of its metadata would notice. */
function admitNull(draft: Draft, field: ts.PropertyDeclaration): boolean {
  const { options } = draft.project.tsconfigOf(field.getSourceFile().fileName);
  if (field.type === undefined || (options.emitDecoratorMetadata && !keepFieldType(draft, field))) return false;
  admit(draft, field.type, "null");
  return true;
}
