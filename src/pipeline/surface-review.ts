// What a phase has to tell of the types that others rely on: a published package's, and those that a tool reads.
import type { Project } from "../analysis/project.js";
import { nodeAt } from "../analysis/syntax.js";
import { unique } from "../base/collections.js";
import { IMPLICIT_ANY } from "../base/diagnostics.js";
import type { Overlay } from "../base/overlay.js";
import { resolvePath } from "../base/paths.js";
import { listSome, plural } from "../base/words.js";
import { offsetOf, type Check } from "../checking/check.js";
import { isOn, type Flag } from "../compilers/flags.js";
import { BREAKING_CHANGE, EXPORTED_TYPE, placeOf, type Found, type Place, type Review } from "../editing/change.js";
import { readingsOf } from "../frameworks/read-types.js";
import type { Session } from "../session/session.js";
import { surfaceChanges, type SurfaceChange } from "../surface/compatibility.js";
import { coversPublished } from "../surface/entry-points.js";
import { flagEffects, optionsOf } from "../surface/flag-effects.js";
import { librariesOf, mustStayCompatible } from "../surface/public-surface.js";

/** `after` is the check before any directive is placed. */
export function surfaceReview(
  session: Session,
  before: Overlay,
  after: Check,
  isRepaired: boolean,
): { review: Found<Review>[]; notes: string[] } {
  const { overlay } = after;
  if (!session.workspace.tsconfigs(overlay).some(coversPublished)) return { review: [], notes: [] };
  const old = session.project(before);
  const now = session.project(overlay);
  const untyped = after.errors
    .filter(({ code }) => isRepaired && IMPLICIT_ANY.has(code))
    .map((error) => ({ file: error.file, position: offsetOf(overlay, error) }));
  return {
    review: listSurfaceChanges(old, now).map((entry) => ({ ...entry, overlay })),
    notes: surfaceNotes(now, untyped),
  };
}

/** A tool that asks the compiler for a type gets another answer under these flags, though no text has changed. */
export function schemaNotes(session: Session, before: Overlay, after: Overlay): string[] {
  const countIn = (state: Overlay, flag: Flag): number =>
    session.workspace.tsconfigs(state).filter(({ options }) => isOn(options, flag)).length;
  return (["strictNullChecks", "exactOptionalPropertyTypes"] as const).flatMap((flag) => {
    if (countIn(after, flag) === countIn(before, flag)) return [];
    const project = session.project(after);
    const files = unique(readingsOf(project).map(({ node }) => project.relative(node.getSourceFile().fileName)));
    const advice = `It may treat null and undefined differently under ${flag}, so compare its output.`;
    return files.length === 0 ? [] : `A tool makes validation or a schema from types in ${listSome(files)}. ${advice}`;
  });
}

/** Places are those in `after`. */
function listSurfaceChanges(before: Project, after: Project): Review[] {
  const byFlags = librariesOf(after).flatMap((library) =>
    flagEffects(after, library, optionsOf(before, library), optionsOf(after, library)),
  );
  const byEdits = before.program === after.program ? [] : surfaceChanges(before, after);
  const entryFor = ({ effect, description, after: { declaration } }: SurfaceChange, isByFlag: boolean): Review => {
    const isBreaking = effect !== "admits-absence" && (!isByFlag || after.config.breakingChanges === true);
    const entry = librariesOf(after)[0]?.files[0]?.fileName ?? "";
    return {
      ...(declaration ? placeOf(declaration) : { file: entry, position: 0 }),
      message: `For the package's users, ${description}${isByFlag ? ", as the compiler now infers" : ""}.`,
      kind: isBreaking ? BREAKING_CHANGE : EXPORTED_TYPE,
      changesBehaviour: false,
    };
  };
  return [...byEdits.map((one) => entryFor(one, false)), ...byFlags.map((one) => entryFor(one, true))];
}

/** `untyped` are the places that have an implicit `any` after the repairs. */
function surfaceNotes(project: Project, untyped: readonly Place[]): string[] {
  const untraced = librariesOf(project).flatMap(({ folder, untraced: targets }) =>
    targets.map((target) => project.relative(resolvePath(folder, target))),
  );
  const kept = untyped.filter(({ file, position }) => {
    const source = project.program.getSourceFile(file);
    return source !== undefined && mustStayCompatible(project, nodeAt(source, position).parent);
  });
  const lines = unique(
    kept.map(({ file, position }) => `${project.relative(file)}:${project.overlay.lines(file).lineAt(position) + 1}`),
  );
  return [
    untraced.length > 0 &&
      `No source file was found for ${listSome(untraced)}, so every export of that package counts as public.`,
    lines.length > 0 &&
      `The package's users rely on the implicit \`any\` on ${plural(lines.length, "line")}, so no type was inferred: ${listSome(lines)}. breakingChanges in the config allows it.`,
  ].flatMap((note) => note || []);
}
