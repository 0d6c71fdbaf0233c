import { sharedSkip } from "../../transforms/shared-reasons.js";
import type { Project } from "../analysis/project.js";
import { unique } from "../base/collections.js";
import { headline } from "../compilers/check.js";
import { applyChanges, overlapping, type Applied } from "../editing/apply.js";
import { isChange, isSkip, type Change, type Outcome, type Skip } from "../editing/change.js";
import { blame } from "./blame.js";
import { faultKey, type TracedFault } from "./faults.js";

export interface Judge {
  /** The errors that the edits add, in the given files or in all. */
  readonly faults: (applied: Applied, only: readonly string[] | undefined) => Promise<readonly TracedFault[]>;
  /** True if it judges under flags that are not on yet. */
  readonly looksAhead: boolean;
}

/** After this many rounds a change gets no second chance, so that verification ends. */
const ROUNDS_WITH_RETRY = 12;

/** The changes of one phase, as they are narrowed down to those that add no error. */
export class Verification {
  /** Set once the counting compiler has objected to a change that the native one accepted. */
  overruled = false;
  #changes: readonly Change[] = [];
  #applied: Applied | undefined;
  #rounds = 0;
  #skips: readonly Skip[] = [];

  constructor(
    readonly project: Project,
    outcomes: readonly Outcome[],
    private readonly safeOnly: boolean,
  ) {
    this.#update([], outcomes);
  }

  get changes(): readonly Change[] {
    return this.#changes;
  }

  get skips(): readonly Skip[] {
    return this.#skips;
  }

  get applied(): Applied {
    return (this.#applied ??= applyChanges(this.project, this.#changes));
  }

  /** The same, with only some of its changes. */
  limitedTo(changes: readonly Change[], skips: readonly Skip[]): Verification {
    return new Verification(this.project, [...changes, ...this.#skips, ...skips], this.safeOnly);
  }

  /** Takes changes back until the judge finds no new error. Tells whether it took any, and calls `objecting` at once. */
  async satisfy(judge: Judge, objecting?: () => void): Promise<boolean> {
    const start = this.#changes;
    const [tolerated, unexplained] = [new Set<string>(), new Set<string>()];
    let condemned: { change: Change; faults: readonly TracedFault[]; skips: readonly Skip[] }[] = [];
    // After a round, the files that had errors are checked first. The last word is with a whole check.
    let focus: readonly string[] | undefined;
    while (this.#changes.length > 0 || condemned.length > 0) {
      const found = this.#changes.length > 0 ? await judge.faults(this.applied, focus) : [];
      const faults = found.filter((fault) => !tolerated.has(faultKey(fault)));
      const remaining = new Set(faults.map(faultKey));
      const acquitted = condemned.filter((one) =>
        one.faults.every((fault) => remaining.has(faultKey(fault)) && !unexplained.has(faultKey(fault))),
      );
      condemned = [];
      if (acquitted.length > 0) {
        // Its errors outlived it, so the guess was wrong.
        for (const fault of acquitted.flatMap((one) => one.faults)) unexplained.add(faultKey(fault));
        this.#skips = this.#skips.filter((skip) => !acquitted.some(({ skips }) => skips.includes(skip)));
        this.#update(
          [],
          acquitted.map(({ change }) => change),
        );
        continue;
      }
      if (faults.length === 0) {
        if (focus === undefined) break;
        focus = undefined;
        continue;
      }
      focus = faults.some(({ file }) => file === "") ? undefined : unique(faults.map(({ file }) => file));
      const probe = (changes: readonly Change[], only: readonly string[] | undefined): ReturnType<Judge["faults"]> =>
        judge.faults(applyChanges(this.project, changes), only?.includes("") ? undefined : only);
      const { guilty, innocent } = await blame(this.project, this.#changes, faults, unexplained, probe);
      for (const fault of innocent) tolerated.add(faultKey(fault));

      this.#rounds++;
      const [withdrawn, replacements]: [Change[], Outcome[]] = [[], []];
      for (const [change, caused] of guilty) {
        const revealed = judge.looksAhead ? caused.filter((fault) => change.reveals?.(fault)) : [];
        for (const fault of revealed) tolerated.add(faultKey(fault));
        const own = caused.filter((fault) => !revealed.includes(fault));
        if (own.length === 0) continue;
        withdrawn.push(change);
        const retried = this.#rounds <= ROUNDS_WITH_RETRY ? change.retry?.(own) : undefined;
        const skips = retried ? [] : change.sites.map((site) => sharedSkip(site, "adds-error", this.#describe(own)));
        if (!retried) condemned.push({ change, faults: own, skips });
        replacements.push(...(retried ?? skips));
      }
      if (withdrawn.length === 0) continue;
      objecting?.();
      this.#update(withdrawn, replacements);
    }
    return this.#changes !== start;
  }

  #update(withdrawn: readonly Change[], outcomes: readonly Outcome[]): void {
    const gone = new Set(withdrawn);
    const admitted = outcomes.flatMap((outcome) => (isChange(outcome) ? this.#admit(outcome) : outcome));
    const changes = [...this.#changes.filter((change) => !gone.has(change)), ...admitted.filter(isChange)];
    const clashing = overlapping(changes);
    const postponed = [...clashing].flatMap(({ sites }) => sites.map((site) => sharedSkip(site, "overlap")));
    this.#changes = changes.filter((change) => !clashing.has(change));
    this.#skips = [...this.#skips, ...admitted.filter(isSkip), ...postponed];
    this.#applied = undefined;
  }

  /** The change, or skips for its sites if it may not be made. */
  #admit(change: Change): Outcome[] {
    for (const file of unique([...change.edits, ...change.declarations].map((one) => one.file))) {
      const protection = this.project.protectionOf(file);
      const detail = `It needs an edit in ${this.project.relative(file)}`;
      if (protection)
        return change.sites.map((site) => sharedSkip(site, protection, site.file === file ? undefined : detail));
    }
    const unsafe = this.safeOnly ? change.review.find(({ changesBehaviour }) => changesBehaviour) : undefined;
    return unsafe ? change.sites.map((site) => sharedSkip(site, "behaviour-change", unsafe.message)) : [change];
  }

  #describe([first]: readonly TracedFault[]): string {
    if (first === undefined) return "It would add an error";
    if (first.file === "") return `It would add ${headline(first.error)}`;
    const line = this.project.overlay.lines(first.file).lineAt(first.position) + 1;
    return `It would add an error at ${this.project.relative(first.file)}:${line}, ${headline(first.error)}`;
  }
}
