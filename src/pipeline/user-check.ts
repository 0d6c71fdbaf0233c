// `--verify`: runs the user's own command, and finds the changes that make it fail.
import { spawn } from "node:child_process";
import { sharedSkip } from "../../transforms/shared-reasons.js";
import type { Overlay } from "../base/overlay.js";
import type { Change } from "../editing/change.js";
import type { PhaseResult, PhaseRunner } from "./phase.js";
import type { Verification } from "./verification.js";

/** Enough to find three bad changes among 500. */
export const MOST_RUNS = 32;
const OUTPUT_KEPT = 4000;

export interface CommandResult {
  readonly passed: boolean;
  /** The end of what it printed. */
  readonly output: string;
}

export class CommandFailed extends Error {
  constructor(
    message: string,
    readonly output: string,
  ) {
    super(message);
  }
}

/** The command is the user's own shell code. Nothing of ours is spliced into it. */
export function runCommand(command: string, cwd: string): Promise<CommandResult> {
  return new Promise((resolve) => {
    let output = "";
    const child = spawn(command, { cwd, shell: true, stdio: ["ignore", "pipe", "pipe"] });
    const keep = (chunk: string): string => (output = (output + chunk).slice(-OUTPUT_KEPT));
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", keep);
    child.on("error", (error) => resolve({ passed: false, output: error.message }));
    child.on("close", (code) => resolve({ passed: code === 0, output }));
  });
}

/** The most of the phase with which the command passes. That is what `show` was last given. */
export async function passingPart(
  runner: PhaseRunner,
  verification: Verification,
  show: (state: Overlay) => void,
  check: () => Promise<CommandResult>,
): Promise<PhaseResult> {
  const { name } = runner.phase;
  const culprits: Change[] = [];
  let [runs, output] = [0, ""];
  let fix: false | undefined;
  const trial = async (changes: readonly Change[]): Promise<PhaseResult | undefined> => {
    if (++runs > MOST_RUNS)
      throw new CommandFailed(`--verify still fails after ${MOST_RUNS} runs, so ${name} was undone.`, output);
    const part = verification.limitedTo(
      changes,
      culprits.flatMap(({ sites }) => sites.map((site) => sharedSkip(site, "fails-verify"))),
    );
    await runner.confirm(part);
    const result = await runner.finish(part, fix);
    show(result.after);
    // The command passed before the phase.
    if (result.after === result.before) return result;
    const outcome = await check();
    if (!outcome.passed) output = outcome.output;
    return outcome.passed ? result : undefined;
  };

  let changes = verification.changes;
  let result = await trial(changes);
  if (result) return result;
  if (changes.length === 0 || !(await trial([]))) {
    fix = false;
    if (!runner.repairs || !(await trial([]))) {
      throw new CommandFailed(
        `--verify fails after ${name} even with none of its changes, so the phase was undone. If the command runs tsc, add --suppress.`,
        output,
      );
    }
    result = await trial(changes);
  }
  // The command passes with the first `good` changes, and fails with the first `bad`.
  for (let good = 0; !result; result = await trial(changes)) {
    for (let bad = changes.length; bad - good > 1;) {
      const middle = (good + bad) >> 1;
      if (await trial(changes.slice(0, middle))) good = middle;
      else bad = middle;
    }
    culprits.push(...changes.slice(good, good + 1));
    changes = changes.toSpliced(good, 1);
  }
  const withheld = fix === false ? [`--verify fails with the repairs of --fix, so ${name} has none.`] : [];
  return { ...result, flagged: { ...result.flagged, notes: [...result.flagged.notes, ...withheld] } };
}
