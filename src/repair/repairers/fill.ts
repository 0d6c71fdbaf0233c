// A field that a framework fills gets `name!: T`, as the frameworks' own manuals write it.
import type { Project } from "../../analysis/project.js";
import { Code } from "../../base/diagnostics.js";
import { ts } from "../../compilers/ts.js";
import { admit } from "../../editing/annotate.js";
import { Draft } from "../../editing/draft.js";
import {
  isDocumented,
  isDocumentedAsOptional,
  isFilledByFramework,
  statedAbsence,
} from "../../frameworks/filled-fields.js";
import type { Repair, Repairer } from "./repair.js";

export const markFilledFields: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const field = complaint.node.parent;
    if (
      complaint.code !== Code.NoInitializer ||
      !ts.isPropertyDeclaration(field) ||
      !isFilledByFramework(project, field)
    )
      return [];
    const variant = formsOf(project, field).find((one) => !isTried({ subject: field, variant: one }));
    if (variant === undefined) return [];
    const draft = new Draft(project);
    draft.splice(field, field.name.end, field.name.end, variant === "missing" ? "?" : "!");
    if (variant === "null" && field.type) admit(draft, field.type, "null");
    return [
      {
        subject: field,
        variant,
        kind: "widen",
        change: draft.finish(field),
        declaration: field,
        complaints: [complaint],
      },
    ];
  });

/** Where a decorator says that the value may be absent, the type says so too, unless that shows in the emitted code. */
function formsOf(project: Project, field: ts.PropertyDeclaration): string[] {
  const absence = isDocumented(project, field) && !isDocumentedAsOptional(field) ? undefined : statedAbsence(field);
  const { options } = project.tsconfigOf(field.getSourceFile().fileName);
  const admitsNull = /\bnull\b/.test(field.type?.getText() ?? "");
  return absence === undefined || (absence === "null" && (options.emitDecoratorMetadata || admitsNull))
    ? ["filled"]
    : [absence, "filled"];
}
