// The errors of a program of TypeScript 4.5 to 6.
import { isDependency } from "../../base/paths.js";
import { isAtLeast } from "../../compilers/installed.js";
import type { ts as Api } from "../../compilers/ts.js";
import type { Progress, ProjectRequest, RawDiagnostic } from "../protocol.js";

/** Stops where tsc stops: after syntax errors, after errors in the set-up, and before declarations unless all is well. */
export function errorsOf(
  ts: typeof Api,
  program: Api.Program,
  project: ProjectRequest,
  files: readonly Api.SourceFile[],
  advanced?: (progress: Progress) => void,
): { printed: RawDiagnostic[]; found: RawDiagnostic[] } {
  const convert = (kind: RawDiagnostic["kind"], found: readonly Api.Diagnostic[]): RawDiagnostic[] =>
    toRaw(ts, kind, found);
  const syntax = convert("syntax", program.getSyntacticDiagnostics());
  if (syntax.length > 0) return { printed: syntax, found: syntax };
  const setup = convert("setup", [
    ...program.getConfigFileParsingDiagnostics(),
    ...program.getOptionsDiagnostics(),
    ...program.getGlobalDiagnostics(),
  ]);
  const types = convert(
    "type",
    files.flatMap((file, done) => {
      advanced?.({ done, total: files.length });
      return program.getSemanticDiagnostics(file);
    }),
  );
  const hidden = convert(
    "type",
    files.flatMap((file) => errorsUnderDirectives(program, file)),
  );
  const declarations = convert(
    "declaration",
    project.checksDeclarations ? files.flatMap((file) => program.getDeclarationDiagnostics(file)) : [],
  );
  const reachesDeclarations =
    types.length === 0 && (isAtLeast(project.compiler, "5.6") || program.getCompilerOptions().composite === true);
  return {
    printed: [...setup, ...types, ...(reachesDeclarations ? declarations : [])],
    found: [...setup, ...types, ...hidden, ...declarations],
  };
}

/** The checker's own list, before directives are applied to it. It is unpublished, and the same from 4.5 to 6. */
function errorsUnderDirectives(program: Api.Program, file: Api.SourceFile): readonly Api.Diagnostic[] {
  if (isDependency(file.fileName) || !/@ts-(expect-error|ignore)/.test(file.text)) return [];
  const { checkJsDirective, bindDiagnostics } = file as unknown as {
    checkJsDirective?: { enabled: boolean };
    bindDiagnostics: Api.Diagnostic[];
  };
  const isChecked =
    checkJsDirective?.enabled ?? (!/\.[cm]?jsx?$/.test(file.fileName) || program.getCompilerOptions().checkJs);
  if (!isChecked) return [];
  const { getDiagnosticsProducingTypeChecker: older } = program as {
    getDiagnosticsProducingTypeChecker?: () => object;
  };
  const checker = (older?.() ?? program.getTypeChecker()) as { getDiagnostics(of: Api.SourceFile): Api.Diagnostic[] };
  return [...bindDiagnostics, ...checker.getDiagnostics(file)];
}

export function toRaw(ts: typeof Api, kind: RawDiagnostic["kind"], all: readonly Api.Diagnostic[]): RawDiagnostic[] {
  return all.filter(({ category }) => category === ts.DiagnosticCategory.Error).map((one) => raw(ts, kind, one));
}

function raw(ts: typeof Api, kind: RawDiagnostic["kind"], found: Api.Diagnostic): RawDiagnostic {
  const position = found.file?.getLineAndCharacterOfPosition(found.start ?? 0);
  return {
    file: found.file?.fileName ?? "",
    line: position?.line ?? 0,
    column: position?.character ?? 0,
    length: found.length ?? 0,
    code: found.code,
    message: ts.flattenDiagnosticMessageText(found.messageText, "\n"),
    kind,
  };
}
