// Whether code may get at an export without naming it, by way of the object of a module that has it.
import path from "node:path";
import { identifiersIn, nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { isMemberName } from "../analysis/syntax.js";
import { followAlias, targetOf } from "../analysis/types.js";
import { append } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { isLoadedUnasked, namesLoadedIn } from "./loaded-folders.js";

export function mayBeReachedUnnamed(project: Project, symbol: ts.Symbol): boolean {
  const exporters = project.memo.once(exportersIn, () => exportersIn(project)).get(symbol) ?? [];
  const taken = project.memo.once(filesTakenWhole, () => filesTakenWhole(project));
  // A script outside the project imports the built module, whose path ends like this one's.
  const isNamedOutside = (file: string): boolean => {
    const stem = path.basename(file).replace(/\.\w+$/, "");
    const words = (stem === "index" ? [stem, path.basename(path.dirname(file))] : [stem]).map((one) =>
      one.split(/[^\w$]+/),
    );
    return project.outsideFiles().some(({ mentions }) => words.some((name) => name.every(mentions)));
  };
  return exporters.some(
    (file) => taken === "any" || taken.has(file) || isLoadedUnasked(project, file) || isNamedOutside(file),
  );
}

/** For each export, its own file and the barrels that pass it on. */
function exportersIn({ files, checker }: Project): Map<ts.Symbol, string[]> {
  const exporters = new Map<ts.Symbol, string[]>();
  for (const file of files) {
    const module = checker.getSymbolAtLocation(file);
    for (const one of module ? checker.getExportsOfModule(module) : [])
      append(exporters, followAlias(checker, one), file.fileName);
  }
  return exporters;
}

/** `any` if a module is loaded by a name that is only known at run time. */
function filesTakenWhole({ files, checker, tsconfigOf }: Project): Set<string> | "any" {
  const loaded = files.flatMap(namesLoadedIn);
  if (!loaded.every(ts.isStringLiteralLike)) return "any";
  const byCall = loaded.flatMap((name) => {
    const { fileName } = name.getSourceFile();
    const { resolvedModule } = ts.resolveModuleName(name.text, fileName, tsconfigOf(fileName).options, ts.sys);
    return resolvedModule?.resolvedFileName ?? [];
  });
  const isHandle = (node: ts.Node): node is ts.NamespaceImport | ts.NamespaceExport | ts.ImportEqualsDeclaration =>
    ts.isNamespaceImport(node) || ts.isNamespaceExport(node) || ts.isImportEqualsDeclaration(node);
  const byName = files
    .flatMap((file) => nodesIn(file, isHandle))
    .flatMap(({ name }) => targetOf(checker, name)?.declarations?.filter(ts.isSourceFile) ?? []);
  const bySelf = files.filter((file) =>
    identifiersIn(file, "exports").some((one) => !isMemberName(one) || ts.isPropertyAccessExpression(one.parent)),
  );
  return new Set([...byCall, ...[...byName, ...bySelf].map(({ fileName }) => fileName)]);
}
