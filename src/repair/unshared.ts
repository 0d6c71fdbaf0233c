// Errors that only the project's own compiler prints. The search cannot see them go, so they get only the repairs that
// stay at their site.
import { codeAt, type Project } from "../analysis/project.js";
import { offsetOf, type Check, type Diagnostic } from "../checking/check.js";
import type { Change } from "../editing/change.js";
import type { Failures } from "./failures.js";
import { localRepairs } from "./repairers/index.js";

export function repairsOfUnshared(
  project: Project,
  errors: readonly Diagnostic[],
  quick: Check,
  failures: Failures,
): Change[] {
  const shared = new Set(quick.diagnostics.map(({ file, line }) => `${file} ${line}`));
  const complaints = errors
    .filter(({ file, line }) => file !== "" && !shared.has(`${file} ${line}`))
    .flatMap((error) => {
      const node = codeAt(project, error.file, offsetOf(project.overlay, error), error.length);
      return node ? { code: error.code, message: error.message, node } : [];
    });
  return localRepairs(project, complaints, () => false, failures).map(({ change }) => change);
}
