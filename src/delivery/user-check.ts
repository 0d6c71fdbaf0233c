// `--verify`: finds the changes that make the user's own command fail.
import type { Change } from "../editing/change.js";
import type { PhaseSettings } from "../pipeline/phase.js";
import type { PhaseResult } from "../pipeline/result.js";
import { sharedSkip } from "../transform/shared-reasons.js";
import type { Selection } from "../verify/selection.js";
import { CommandFailed, type CommandResult } from "./shell.js";

/** Enough to find three bad changes among 500. */
const MOST_RUNS = 32;
/** A later pass would bring back the very changes that are left out. */
const ONE_PASS = { toTheEnd: false, again: [], againIfRepaired: [] };

/** The most of the phase with which the command passes. `whole` is on disk, and so is whatever `finish` last gave. */
export async function passingPart(
  whole: PhaseResult,
  proposed: Selection,
  settings: PhaseSettings,
  finish: (part: Selection, less: Partial<PhaseSettings>) => Promise<PhaseResult>,
  check: () => Promise<CommandResult>,
): Promise<PhaseResult> {
  const { name } = whole.phase;
  const culprits: Change[] = [];
  let runs = 0;
  let output = "";
  let { fix } = settings;
  const ifPassing = async (result: PhaseResult): Promise<PhaseResult | undefined> => {
    // The command passed before the phase.
    if (result.after === result.before) return result;
    if (++runs > MOST_RUNS)
      throw new CommandFailed(`--verify still fails after ${MOST_RUNS} runs, so ${name} was undone.`, output);
    const outcome = await check();
    if (!outcome.passed) output = outcome.output;
    return outcome.passed ? result : undefined;
  };
  const trial = async (changes: readonly Change[]): Promise<PhaseResult | undefined> => {
    const dropped = culprits.flatMap(({ sites }) => sites.map((site) => sharedSkip(site, "fails-verify")));
    return ifPassing(
      await finish({ ...proposed, changes, skips: [...proposed.skips, ...dropped] }, { ...ONE_PASS, fix }),
    );
  };

  let { changes } = proposed;
  let result = await ifPassing(whole);
  if (result) return result;
  if (!(await trial([]))) {
    fix = false;
    if (!settings.fix || !(await trial([]))) {
      throw new CommandFailed(
        `--verify fails after ${name} even with none of its changes, so the phase was undone. ${adviceFor(whole, settings)}`,
        output,
      );
    }
  }
  // The command passes with the first `good` changes, and fails with the first `bad`.
  for (let good = 0; !(result = await trial(changes));) {
    for (let bad = changes.length; bad - good > 1;) {
      const middle = (good + bad) >> 1;
      if (await trial(changes.slice(0, middle))) good = middle;
      else bad = middle;
    }
    culprits.push(...changes.slice(good, good + 1));
    changes = changes.toSpliced(good, 1);
  }
  const withheld = fix === settings.fix ? [] : [`--verify fails with the repairs of --fix, so ${name} has none.`];
  return { ...result, notes: [...result.notes, ...withheld] };
}

/** What is left of a phase without its changes is its flags and its directives. */
function adviceFor({ flags, review }: PhaseResult, { suppress }: PhaseSettings): string {
  const names = flags.filter(({ state }) => state === "turned-on").map(({ flag }) => flag);
  const altersCode = names.length > 0 && review.some(({ kind }) => kind?.startsWith("emitted-"));
  const ofFlags = `${names.join(", ")} changes the emitted code: --dry-run lists where, and --safe-only holds it back.`;
  const ofErrors = suppress
    ? "See whether it objects to the directives, or applies the flags to files that no tsconfig includes."
    : "If the command runs tsc, add --suppress.";
  return altersCode ? `${ofFlags} ${ofErrors}` : ofErrors;
}
