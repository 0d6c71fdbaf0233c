// The project as it would be after some edits, for transforms that must look at their own result.
import { lazy } from "../base/collections.js";
import { Memo } from "../base/memo.js";
import type { FlagValues } from "../compilers/flags.js";
import type { ts } from "../compilers/ts.js";
import { nestingOf } from "./node-index.js";
import type { Project } from "./project.js";

/** `texts` replaces files that the project has. Its `overlay` stays that of the project. */
export function variantOf(project: Project, texts: ReadonlyMap<string, string>, flags?: FlagValues): Project {
  const program = project.whatIf(texts, flags);
  const checker = lazy(() => program.getTypeChecker());
  const counterparts = (files: readonly ts.SourceFile[]): ts.SourceFile[] =>
    files.flatMap(({ fileName }) => program.getSourceFile(fileName) ?? []);
  const files = counterparts(project.files);
  // Indexing a file also gives its nodes their parents.
  for (const file of files) nestingOf(file);
  return {
    ...project,
    memo: new Memo(),
    program,
    get checker() {
      return checker();
    },
    files,
    siteFiles: counterparts(project.siteFiles),
  };
}

interface RegionChecker {
  getDiagnostics(file: ts.SourceFile, token: undefined, nodes: readonly ts.Node[]): readonly ts.Diagnostic[];
}

/** The errors in some statements or class members of a file, those under a directive too. The rest is not checked. */
export function errorsIn(checker: ts.TypeChecker, file: ts.SourceFile, regions: readonly ts.Node[]): ts.Diagnostic[] {
  // An editor checks its visible lines in this way. The compiler's published typings lack the method.
  const all = (checker as unknown as RegionChecker).getDiagnostics(file, undefined, regions);
  return all.filter(({ start = -1 }) => regions.some(({ pos, end }) => pos <= start && start < end));
}
