// `import x = require("m")` becomes the import that gives the same value or, failing that, a typed `require` call.
import { isBuiltin } from "node:module";
import { specifierOf } from "../../src/analysis/load-order.js";
import type { Project } from "../../src/analysis/project.js";
import { dressed, isAccess, isWritten } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { compilesToCommonJs } from "../../src/editing/specifiers.js";
import { isOnlyAType } from "../type-imports/elision.js";
import { goesWithExport } from "./export-equals.js";
import { writeImport, type Binding } from "./import-text.js";
import { followsCode, hasGlobal, staysModule } from "./importers.js";
import { hasExportEquals, markingOf } from "./interop.js";
import { isInMetadata, isTypeName, localReferences } from "./names.js";
import { skip } from "./reasons.js";
import { isMarkedExport } from "./sites.js";

export function convertRequire(project: Project, site: ts.ImportEqualsDeclaration): Outcome | undefined {
  const specifier = specifierOf(site);
  if (specifier === undefined) return skip(site, "module-format");
  if (goesWithExport(project, specifier)) return undefined;
  const draft = new Draft(project);
  const isErased = site.isTypeOnly || (!isMarkedExport(site) && isOnlyAType(project, site.name));
  const binding = isErased ? typeBinding(project, specifier) : valueBinding(project, site, specifier);
  if (binding) writeImport(draft, site, binding, isErased);
  else if (canCallRequire(project, site)) writeCall(draft, site, specifier);
  else return skip(site, "module-format");
  return draft.finish(site);
}

function typeBinding(project: Project, specifier: ts.StringLiteral): Binding {
  const { options } = project.tsconfigOf(specifier.getSourceFile().fileName);
  const isWhole = hasExportEquals(project.checker.getSymbolAtLocation(specifier));
  return isWhole && options.allowSyntheticDefaultImports !== false ? "default" : "namespace";
}

function valueBinding(
  project: Project,
  site: ts.ImportEqualsDeclaration,
  specifier: ts.StringLiteral,
): Binding | undefined {
  const { fileName } = site.getSourceFile();
  const { options } = project.tsconfigOf(fileName);
  if (followsCode(project, site) || options.module === ts.ModuleKind.System) return undefined;
  // In an ES module, another module may be resolved for `import`, and it runs before any that is required.
  if (!compilesToCommonJs(project, fileName)) return isBuiltin(specifier.text) ? "default" : undefined;
  // Node.js runs a .cts file as it stands, and so without `import` statements.
  if (options.verbatimModuleSyntax || fileName.endsWith(".cts")) return undefined;

  const marking = options.esModuleInterop === false ? "marked" : markingOf(project, specifier);
  if (marking !== "marked") return marking && "default";
  // A namespace import can be neither called nor changed.
  const type = project.checker.getTypeAtLocation(site.name);
  const symbol = project.checker.getSymbolAtLocation(specifier);
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  const isChanged = localReferences(project, site.name).some((use) => {
    const { parent } = dressed(use);
    return isAccess(parent) && isWritten(parent);
  });
  return isCallable || isChanged || (symbol && !(symbol.flags & ts.SymbolFlags.ValueModule)) ? undefined : "namespace";
}

function canCallRequire(project: Project, site: ts.ImportEqualsDeclaration): boolean {
  const file = site.getSourceFile();
  const { module } = project.tsconfigOf(file.fileName).options;
  // AMD and its like list what a module loads, and would miss the call.
  const isListed = module === ts.ModuleKind.AMD || module === ts.ModuleKind.UMD || module === ts.ModuleKind.System;
  const isCommonJs = compilesToCommonJs(project, file.fileName) && !isListed;
  return (
    (isCommonJs || module === ts.ModuleKind.Preserve) &&
    !isMarkedExport(site) &&
    !localReferences(project, site.name).some((use) => isInMetadata(project, use)) &&
    hasGlobal(project, "require", site) &&
    staysModule(project, file)
  );
}

function writeCall(draft: Draft, site: ts.ImportEqualsDeclaration, specifier: ts.StringLiteral): void {
  const types = `import(${specifier.getText()})`;
  draft.splice(site, site.getStart(), site.name.end, `const ${site.name.text}: typeof ${types}`);
  for (const use of localReferences(draft.project, site.name)) if (isTypeName(use)) draft.replace(use, types);
}
