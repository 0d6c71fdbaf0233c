// Turns a phase's flags on in each selected project's own tsconfig.
import { cached, unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { hasFlag, isOn, STRICT_FAMILY, type Flag } from "../compilers/flags.js";
import type { ts } from "../compilers/ts.js";
import { applyEdits } from "../editing/apply.js";
import { optionEdits, optionRemoval } from "../editing/tsconfig-edits.js";
import type { Session } from "../session/session.js";
import type { Transform } from "../transform/transform.js";
import { protectionOf } from "../workspace/protection.js";
import type { Tsconfig } from "../workspace/tsconfig.js";

export interface FlagOutcome {
  readonly flag: Flag;
  /** `left-off` is for `--no-flags`, and `passed-over` for a flag that cannot be turned on. */
  readonly state: "turned-on" | "already-on" | "left-off" | "passed-over";
}

export interface Flagged {
  readonly overlay: Overlay;
  readonly outcomes: readonly FlagOutcome[];
  readonly notes: readonly string[];
}

/** What the checks of a phase have shown about its flags. */
export interface FlagLimits {
  readonly holds: readonly { readonly flag: Flag; readonly tsconfigs: readonly string[]; readonly note: string }[];
  /** The tsconfigs that need `skipLibCheck`. */
  readonly skipLibCheck: readonly string[];
}

export const NO_LIMITS: FlagLimits = { holds: [], skipLibCheck: [] };

type Tools = Pick<Session, "workspace" | "project">;
type Phase = Pick<Transform, "flags" | "holdsBack">;

const NEEDS_NULL_CHECKS: readonly Flag[] = ["exactOptionalPropertyTypes", "strictPropertyInitialization"];

export function leaveFlagsOff({ workspace }: Tools, { flags }: Phase, overlay: Overlay): Flagged {
  const selected = workspace.tsconfigs(overlay).filter(workspace.isSelected);
  const outcomes = flags.map((flag): FlagOutcome => ({
    flag,
    state: selected.every(({ options }) => isOn(options, flag)) ? "already-on" : "left-off",
  }));
  return { overlay, outcomes, notes: [] };
}

const results = new WeakMap<Overlay, { phase: Phase; limits: FlagLimits; flagged: Flagged }[]>();

/** Gives the very same state when it is asked again, so that work on that state is not done twice. */
export function turnOnFlags(tools: Tools, phase: Phase, start: Overlay, limits: FlagLimits = NO_LIMITS): Flagged {
  const known = cached(results, start, () => []);
  const earlier = known.find((one) => one.phase === phase && one.limits === limits);
  if (earlier) return earlier.flagged;
  const flagged = editTsconfigs(tools, phase, start, limits);
  known.push({ phase, limits, flagged });
  return flagged;
}

function editTsconfigs(tools: Tools, phase: Phase, start: Overlay, limits: FlagLimits): Flagged {
  const { workspace } = tools;
  let overlay = start;
  const notes: string[] = [];
  /** A config that extends another comes after it, and so inherits an option instead of repeating it. */
  const eachConfig = (edit: (tsconfig: Tsconfig) => void): void => {
    const holders = (): Tsconfig[] => [
      ...workspace.optionBases(overlay),
      ...workspace.tsconfigs(overlay).filter((one) => workspace.isSelected(one) && one.text === undefined),
    ];
    for (const { file } of holders().sort((a, b) => a.bases.length - b.bases.length))
      edit(holders().find((one) => one.file === file) as Tsconfig);
  };
  const set = (file: string, names: readonly string[]): void => {
    overlay = applyEdits(overlay, optionEdits(file, overlay.read(file) ?? "", names)).overlay;
  };

  const outcomes = leaveFlagsOff(tools, phase, start).outcomes.map(({ flag, state }): FlagOutcome => {
    if (state === "already-on") return { flag, state };
    const before = overlay;
    eachConfig((tsconfig) => {
      const { file, options } = tsconfig;
      if (isOn(options, flag)) return;
      const held = limits.holds.findLast((hold) => hold.flag === flag && hold.tsconfigs.includes(file));
      const obstacle = held ? undefined : obstacleIn(tools, phase, start, overlay, flag, tsconfig);
      if (held) notes.push(held.note);
      if (obstacle !== undefined) notes.push(`${flag} stays off in ${workspace.relative(file)}: ${obstacle}`);
      if (held || obstacle !== undefined) return;
      const overridden = flag === "strict" ? STRICT_FAMILY.filter((one) => options[one] === false) : [];
      set(file, [...(options[flag] === true ? [] : [flag]), ...overridden]);
    });
    if (flag === "strict" && overlay !== before)
      eachConfig(({ file }) => (overlay = withoutImplied(tools, overlay, file)));
    return { flag, state: overlay === before ? "passed-over" : "turned-on" };
  });

  eachConfig(({ file, options }) => {
    if (
      !limits.skipLibCheck.includes(file) ||
      options.skipLibCheck ||
      protectionOf(workspace, file) !== "not-typescript"
    )
      return;
    set(file, ["skipLibCheck"]);
    notes.push(
      `skipLibCheck goes on in ${workspace.relative(file)}, as a dependency's declarations have errors. It skips every .d.ts file, yours too.`,
    );
  });
  return { overlay, outcomes, notes: unique(notes) };
}

/** A flag that goes into a base reaches every project that extends it, so each of those must be able to have it. */
function obstacleIn(
  tools: Tools,
  phase: Phase,
  start: Overlay,
  now: Overlay,
  flag: Flag,
  tsconfig: Tsconfig,
): string | undefined {
  const { workspace } = tools;
  const protection = protectionOf(workspace, tsconfig.file);
  if (protection === "git-ignored") return "git ignores that file, so something generates it. Turn the flag on there.";
  if (protection !== "not-typescript") return `the file is never edited (${protection}).`;
  const heirs = workspace
    .tsconfigs(now)
    .filter((one) => workspace.isSelected(one) && one.bases.includes(tsconfig.file));
  return [...(tsconfig.role === "base" ? [] : [tsconfig]), ...heirs]
    .map((one) => obstacleTo(flag, one) ?? phase.holdsBack?.(flag, tools.project(start), filesOf(tools, start, one)))
    .find(Boolean);
}

function obstacleTo(flag: Flag, { compiler, options }: Tsconfig): string | undefined {
  if (!hasFlag(compiler, flag)) return `TypeScript ${compiler.version} does not have it.`;
  if (NEEDS_NULL_CHECKS.includes(flag) && !isOn(options, "strictNullChecks")) return "it needs strictNullChecks first.";
  if (flag === "strict" && options["noImplicitUseStrict"])
    return "it conflicts with noImplicitUseStrict. Remove that first.";
  if (flag === "isolatedModules" && (options.outFile || options.preserveConstEnums === false)) {
    return "it conflicts with outFile, and with preserveConstEnums set to false.";
  }
  return undefined;
}

function filesOf({ workspace, project: load }: Tools, overlay: Overlay, { file }: Tsconfig): ts.SourceFile[] {
  const project = load(overlay);
  const own = workspace.tsconfigs(overlay).find((one) => one.file === file);
  const listed = new Set(own?.rootFiles);
  return project.files.filter(({ fileName }) => listed.has(fileName) || project.tsconfigOf(fileName) === own);
}

/** Takes out the flags that `strict` implies, each only if every project's options stay as they are. */
function withoutImplied({ workspace }: Tools, start: Overlay, file: string): Overlay {
  if (protectionOf(workspace, file) !== "not-typescript") return start;
  const effective = (state: Overlay): string =>
    String(workspace.tsconfigs(state).map(({ options }) => STRICT_FAMILY.map((flag) => isOn(options, flag))));
  return STRICT_FAMILY.reduce((overlay, flag) => {
    const without = applyEdits(overlay, optionRemoval(file, overlay.read(file) ?? "", flag)).overlay;
    return without === overlay || effective(without) === effective(start) ? without : overlay;
  }, start);
}
