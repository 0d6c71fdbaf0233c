// Turns a phase's flags on in each selected project's own tsconfig.
import { groupBy, unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { hasFlag, isOn, STRICT_FAMILY, type Flag } from "../compilers/flags.js";
import type { ts } from "../compilers/ts.js";
import { applyEdits } from "../editing/apply.js";
import { optionEdits, optionRemoval } from "../editing/tsconfig-edits.js";
import type { Session } from "../session/session.js";
import { coversPublished } from "../surface/entry-points.js";
import { surfaceObstacleTo } from "../surface/flag-effects.js";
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
  readonly held: readonly HeldFlag[];
  readonly notes: readonly string[];
}

/** A flag that the compiler has, and that stays off in some tsconfigs. */
export interface HeldFlag {
  readonly flag: Flag;
  readonly tsconfigs: readonly string[];
  /** The cause and the remedy. */
  readonly message: string;
}

interface Hold {
  readonly flag: Flag;
  readonly tsconfigs: readonly string[];
  readonly where: string;
  readonly reason: string;
}

/** What the checks of a phase have shown about its flags. */
export interface FlagLimits {
  readonly holds: readonly Hold[];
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
  return { overlay, outcomes, held: [], notes: [] };
}

export function turnOnFlags(tools: Tools, phase: Phase, start: Overlay, limits: FlagLimits = NO_LIMITS): Flagged {
  const { workspace } = tools;
  let overlay = start;
  const notes: string[] = [];
  const held: HeldFlag[] = [];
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

  const turnOn = (flag: Flag, isWanted: (tsconfig: Tsconfig) => boolean): FlagOutcome => {
    const before = overlay;
    eachConfig((tsconfig) => {
      const { file, options } = tsconfig;
      if (isOn(options, flag) || !isWanted(tsconfig)) return;
      const hold = holdMessage(limits, flag, file);
      const obstacle = hold === undefined ? obstacleIn(tools, phase, start, overlay, flag, tsconfig) : undefined;
      const message = hold ?? (obstacle && `${flag} stays off in ${workspace.relative(file)}: ${obstacle}`);
      if (message === undefined) {
        const overridden = flag === "strict" ? STRICT_FAMILY.filter((one) => options[one] === false) : [];
        return set(file, [...(options[flag] === true ? [] : [flag]), ...overridden]);
      }
      notes.push(message);
      if (hasFlag(tsconfig.compiler, flag)) held.push({ flag, tsconfigs: [file], message });
    });
    if (flag === "strict" && overlay !== before)
      eachConfig(({ file }) => (overlay = withoutImplied(tools, overlay, file)));
    return { flag, state: overlay === before ? "passed-over" : "turned-on" };
  };

  const outcomes = leaveFlagsOff(tools, phase, start).outcomes.flatMap(({ flag, state }): FlagOutcome[] => {
    if (state === "already-on") return [{ flag, state }];
    const outcome = turnOn(flag, () => true);
    if (flag !== "strict" || limits.holds.length === 0) return [outcome];
    // Where some members of `strict` are held, the others go on by themselves.
    const members = STRICT_FAMILY.map((member) =>
      turnOn(
        member,
        ({ file, compiler }) => hasFlag(compiler, member) && holdMessage(limits, flag, file) !== undefined,
      ),
    );
    return [outcome, ...members.filter((member) => member.state === "turned-on")];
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
  const merged = [...groupBy(held, ({ message }) => message).values()].flatMap((own) =>
    own.slice(0, 1).map((first) => ({ ...first, tsconfigs: own.flatMap(({ tsconfigs }) => tsconfigs) })),
  );
  return { overlay, outcomes, held: merged, notes: unique(notes) };
}

/** `strict` is held wherever one of its members is. */
function holdMessage({ holds }: FlagLimits, flag: Flag, tsconfig: string): string | undefined {
  const here = holds.filter(({ tsconfigs }) => tsconfigs.includes(tsconfig));
  const own = here.findLast((hold) => hold.flag === flag);
  if (own) return `${flag} stays off${own.where}: ${own.reason}`;
  const members = flag === "strict" ? here.filter((hold) => STRICT_FAMILY.some((one) => one === hold.flag)) : [];
  const [first] = members;
  return (
    first && `strict stays off${first.where}: it includes ${unique(members.map((hold) => hold.flag)).join(" and ")}.`
  );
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
    .map(
      (one) =>
        obstacleTo(flag, one) ??
        (coversPublished(one) ? surfaceObstacleTo(tools.project(start), flag, one) : undefined) ??
        phase.holdsBack?.(flag, tools.project(start), filesOf(tools, start, one)),
    )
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
