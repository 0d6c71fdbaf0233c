// A flag changes what the compiler infers, and so the declarations of exports that have no written type.
import { whereIs, type Project } from "../analysis/project.js";
import type { View } from "../analysis/type-parts.js";
import { hasFlags, isAbsent } from "../analysis/types.js";
import { listSome } from "../base/words.js";
import { isOn, STRICT_FAMILY, type Flag, type FlagValues } from "../compilers/flags.js";
import { ts } from "../compilers/ts.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import { changesIn, type SurfaceChange } from "./compatibility.js";
import { librariesOf, viewOf, type Library } from "./public-surface.js";

const INFERRING: readonly Flag[] = [...STRICT_FAMILY, "noUncheckedIndexedAccess"];

/** What the library's declarations have under the second options, and not under the first. */
export function flagEffects(
  project: Project,
  library: Library,
  before: ts.CompilerOptions,
  after: ts.CompilerOptions,
): SurfaceChange[] {
  const valuesOf = (options: ts.CompilerOptions): FlagValues =>
    Object.fromEntries(INFERRING.map((flag) => [flag, isOn(options, flag)]));
  const [was, is] = [before, after].map((options) => JSON.stringify(valuesOf(options)));
  if (was === is) return [];
  const under = (options: ts.CompilerOptions): View =>
    viewOf({ program: project.whatIf(new Map(), valuesOf(options)) });
  const isInferred = ({ before: { declaration } }: SurfaceChange): boolean =>
    declaration !== undefined &&
    !ts.isTypeNode(declaration) &&
    !ts.isClassLike(declaration) &&
    !ts.isInterfaceDeclaration(declaration) &&
    !(declaration as { type?: ts.Node }).type;
  return project.memo.oncePer(flagEffects, `${library.folder} ${was} ${is}`, () =>
    changesIn(library, under(before), under(after)).filter(isInferred),
  );
}

export function optionsOf({ tsconfigOf }: Project, { files }: Library): ts.CompilerOptions {
  return tsconfigOf(files[0]?.fileName ?? "").options;
}

/** Why the flag must stay off in a library: `limit = null` takes anything today, and would take only null. */
export function surfaceObstacleTo(project: Project, flag: Flag, tsconfig: Tsconfig): string | undefined {
  if (project.config.breakingChanges === true) return undefined;
  const { options } = tsconfig;
  const added = Object.fromEntries((flag === "strict" ? STRICT_FAMILY : [flag]).map((one) => [one, true]));
  const closed = librariesOf(project)
    .filter(({ files }) => files.some(({ fileName }) => project.tsconfigOf(fileName).file === tsconfig.file))
    .flatMap((library) => flagEffects(project, library, options, { ...options, ...added }))
    .filter(shutsUsersOut);
  const [first] = closed;
  if (first === undefined) return undefined;
  const lines = closed.flatMap(({ before: { declaration } }) => (declaration ? whereIs(project, declaration) : []));
  return `the package's users would lose what the compiler now infers at ${listSome(lines, 30)}: ${first.description}. Write those types, or set breakingChanges in the config.`;
}

/** What gets the type of its values is still of use, unless it is a parameter. What is only null, or `unknown`, is not. */
function shutsUsersOut({ effect, before, after }: SurfaceChange): boolean {
  const isUseless = (type: ts.Type): boolean =>
    isAbsent(type) || hasFlags(type, ts.TypeFlags.Never | ts.TypeFlags.Unknown);
  const parameter = ts.findAncestor(
    before.declaration,
    (one) => ts.isParameter(one) || (ts.isFunctionLike(one) && "quit"),
  );
  if (effect === "admits-absence") return false;
  return (effect === "takes-less" && parameter !== undefined) || (after.part?.types.every(isUseless) ?? true);
}
