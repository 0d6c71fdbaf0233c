import type { Check, ProjectCheck } from "../checking/check.js";
import { isDefaultFor } from "../workspace/bases.js";
import { isFixture } from "../workspace/other-configs.js";
import type { Workspace } from "../workspace/workspace.js";

/** The projects in which no directive may be idle. A fixture is not among them, nor a check-only one that fails already. */
export function reliedOn({ root }: Workspace, { projects }: Check): ProjectCheck[] {
  const chosen = projects.filter(({ selected }) => selected).map(({ tsconfig }) => tsconfig);
  return projects.filter(({ selected, tsconfig, errors }) => {
    if (selected || tsconfig.role === "main") return true;
    // Tests take their options from a package's default, whatever errors it has in other files.
    return isDefaultFor(tsconfig, chosen) || (errors.length === 0 && !isFixture(root, tsconfig));
  });
}
