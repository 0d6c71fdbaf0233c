import type { Project } from "../../src/analysis/project.js";
import { isDependency } from "../../src/base/paths.js";
import { listSome, plural } from "../../src/base/words.js";
import type { Flag } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import { moveTypeBehind } from "../../src/editing/assertions.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { defineTransform, eachSite } from "../../src/transform/transform.js";
import { convertAlias } from "./aliases.js";
import { convertExport } from "./export-equals.js";
import { convertNamespace } from "./namespaces.js";
import { convertProperty } from "./parameter-properties.js";
import { reasons, skip } from "./reasons.js";
import { convertRequire } from "./requires.js";
import { inRounds } from "./rounds.js";
import { sitesIn, type Site } from "./sites.js";

export const erasableSyntax = defineTransform({
  name: "erasable-syntax",
  title: "Write only syntax that can be erased",
  description:
    "Parameter properties, namespaces with values, `import =`, `export =` and `<T>x` become plain JavaScript with types, so that a tool which only strips types can run the source. Fields are initialised in the same order as before.",
  flags: ["erasableSyntaxOnly"],
  reasons,
  analyse: (original) =>
    inRounds(original, (project, sites) => eachSite(project, sites, (site) => convert(project, site))),
  holdsBack,
});

/** Sites that stand or fall together are all converted with the first of them. */
function convert(project: Project, site: Site): Outcome | Outcome[] | undefined {
  if (ts.isEnumDeclaration(site)) return skip(site, "enum");
  if (ts.isParameter(site)) return convertProperty(project, site);
  if (ts.isModuleDeclaration(site)) return convertNamespace(project, site);
  if (ts.isExportAssignment(site)) return convertExport(project, site);
  if (ts.isImportEqualsDeclaration(site)) {
    const { moduleReference: reference } = site;
    return ts.isExternalModuleReference(reference)
      ? convertRequire(project, site)
      : convertAlias(project, site, reference);
  }
  const draft = new Draft(project);
  moveTypeBehind(draft, site, "as");
  return draft.finish(site);
}

function holdsBack(flag: Flag, project: Project, files: readonly ts.SourceFile[]): string | undefined {
  if (flag !== "erasableSyntaxOnly") return undefined;
  // The compiler holds the sources of a dependency to the flag too.
  const borrowed = project.program.getSourceFiles().filter(({ fileName }) => isDependency(fileName));
  const places = [...files, ...borrowed].flatMap((file) =>
    sitesIn(file).map((site) => {
      const { line } = file.getLineAndCharacterOfPosition(site.getStart());
      return `${project.relative(file.fileName)}:${line + 1}`;
    }),
  );
  if (places.length === 0) return undefined;
  return `${plural(places.length, "site")} cannot be erased: ${listSome([...new Set(places)])}.`;
}
