// `--split`: the parts of a phase that can be merged while its flags are off, each checked by the project's compiler.
import { cached, unique, uniqueBy } from "../base/collections.js";
import { Refusal } from "../base/refusal.js";
import type { Check } from "../checking/check.js";
import { applyEdits, type Applied } from "../editing/apply.js";
import type { Change } from "../editing/change.js";
import type { PartResult, PhaseResult } from "../pipeline/result.js";
import type { Session } from "../session/session.js";
import { addedErrors, faultKey, type Errors, type FaultFinder } from "../verify/faults.js";
import { wholeCheckLimit } from "../verify/limit.js";
import { narrow } from "../verify/narrow.js";
import { byOwners, bySize, type Group } from "./arrange.js";
import { readOwners } from "./owners.js";
import { partResults, type Part } from "./part-results.js";
import { unitsOf, type Unit } from "./units.js";

/** Gives the parts in order, or none for a phase that is small enough as it is. */
export type Splitter = (result: PhaseResult) => Promise<PartResult[]>;

export function splitter(session: Session, by: number | "owners", stacks: boolean): Splitter {
  const { workspace } = session;
  const ownersOf = readOwners(workspace.repository ?? workspace.root);
  if (by !== "owners" && !(Number.isInteger(by) && by > 0))
    throw new Refusal(`--split ${by} is no number of files.`, "Give a whole number above 0, or `owners`.");
  if (by === "owners" && ownersOf === undefined) {
    throw new Refusal(
      "--split owners needs a CODEOWNERS file at the repository's root, or in .github, .gitlab or docs.",
      "Add one, or give the most files that a part may have, as in --split 25.",
    );
  }
  const arrange = <T extends Pick<Unit, "files">>(units: readonly T[]): Group<T>[] =>
    by === "owners" ? byOwners(units, ownersOf ?? (() => [])) : bySize(units, by);
  return async (result) => {
    const whole = result.after.differences(result.before).map((file) => ({ files: [file] }));
    if (arrange(whole).length <= 1) return [];
    const units = unitsOf(result);
    const checker = new PartChecker(session, result);
    const shared = await checker.add({ units: units.filter(({ isShared }) => isShared) }, true);
    const groups = arrange(units.filter(({ isShared }) => !isShared));
    const independent: Part[] = [];
    for (const [index, group] of groups.entries()) {
      session.report("checking the parts", `${index + 1} of ${groups.length}`);
      const part = await checker.add(group, false);
      if (part) independent.push(part);
    }
    const placed = new Set([...(shared?.units ?? []), ...independent.flatMap((part) => part.units)]);
    const deferred = units.filter((unit) => !placed.has(unit));
    if (independent.length > 0)
      return partResults(workspace, result, { shared, independent, deferred }, stacks, ownersOf);
    session.notes.add(`${result.phase.name} is not split, as none of it can go in before its flags and directives.`);
    return [];
  };
}

class PartChecker {
  readonly #session: Session;
  readonly #result: PhaseResult;
  #shared: readonly Unit[] = [];
  #earlier: readonly Unit[] = [];

  constructor(session: Session, result: PhaseResult) {
    this.#session = session;
    this.#result = result;
  }

  /** The most of the group that adds no error, both to the shared part alone and to all the parts so far. */
  async add({ units, reason }: Group<Unit>, isShared: boolean): Promise<Part | undefined> {
    const session = this.#session;
    const { before, first } = this.#result;
    const unitOf = new Map(
      units.map((unit): [Change, Unit] => [
        { sites: [], edits: unit.edits, imports: [], declarations: [], review: [] },
        unit,
      ]),
    );
    const unitsIn = (changes: readonly Change[]): Unit[] => changes.flatMap((change) => unitOf.get(change) ?? []);
    const states = new Map<readonly Change[], [Applied, Applied]>();
    const statesOf = (changes: readonly Change[]): [Applied, Applied] =>
      cached(states, changes, () => {
        const on = (base: readonly Unit[]): Applied =>
          applyEdits(
            before,
            [...base, ...unitsIn(changes)].flatMap(({ edits }) => edits),
          );
        const alone = on(this.#shared);
        return [alone, this.#earlier.length === this.#shared.length ? alone : on(this.#earlier)];
      });
    const count = ({ overlay }: Applied, only?: readonly string[]): Promise<Check> =>
      session.count(overlay, { only, emit: false });
    const findFaults: FaultFinder = async (changes, only) => {
      const faults = unique(statesOf(changes)).map(async (state) => [
        ...addedErrors(printed(first), printed(await count(state, only)), state).values(),
      ]);
      return uniqueBy((await Promise.all(faults)).flat(), faultKey);
    };

    const all = { project: session.project(before), safeOnly: false, changes: [...unitOf.keys()], skips: [] };
    const { changes } = await narrow(all, findFaults, wholeCheckLimit(session));
    if (changes.length === 0) return undefined;
    const [alone, stacked] = statesOf(changes);
    const part = { units: unitsIn(changes), reason, alone: await count(alone), stacked: await count(stacked) };
    this.#earlier = [...this.#earlier, ...part.units];
    if (isShared) this.#shared = part.units;
    return part;
  }
}

/** A directive that a part leaves unused is an error too. */
function printed({ overlay, projects }: Check): Errors {
  return { overlay, diagnostics: projects.flatMap(({ errors }) => errors) };
}
