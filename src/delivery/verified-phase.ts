// `--verify`: takes back the changes with which the user's own command fails, and marks their sites.
import { uniqueBy } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { plural } from "../base/words.js";
import { applyChanges, tracer } from "../editing/apply.js";
import type { Change, Found, Place, Skip } from "../editing/change.js";
import { styleOf } from "../editing/style.js";
import { layOut } from "../layout/lay-out.js";
import type { Disk } from "../output/writer.js";
import { ending } from "../pipeline/outcome.js";
import type { Pass } from "../pipeline/pass.js";
import { runPhase, type PhaseSettings } from "../pipeline/phase.js";
import type { PhaseResult } from "../pipeline/result.js";
import { confirm } from "../pipeline/rewrite.js";
import type { Session } from "../session/session.js";
import { placeDirective } from "../suppress/placement.js";
import { pruneDirectives, suppressErrors } from "../suppress/suppress.js";
import { sharedSkip } from "../transform/shared-reasons.js";
import { NO_FLAGS } from "../verify/fault-finders.js";
import { select } from "../verify/selection.js";
import { bisect } from "./bisect.js";
import { CommandFailed, type CommandResult } from "./shell.js";
import type { UserCheck } from "./user-check.js";

/** Enough to find three bad changes among 500. */
const MOST_RUNS = 32;
const UNTRIED = "It was taken back with others, at least one of which is at fault";

/** A change that was taken back. Without a failure of its own, it is one of those that the runs did not suffice for. */
interface Rollback {
  readonly change: Change;
  readonly pass: Pass;
  readonly failure: CommandResult | undefined;
}

export interface Stage {
  readonly disk: Disk;
  /** Puts a result on disk, and gives it as the fixer has left it. */
  readonly write: (result: PhaseResult) => Promise<PhaseResult>;
}

export class VerifiedPhase {
  readonly #session: Session;
  readonly #check: UserCheck;
  readonly #stage: Stage;
  readonly #settings: PhaseSettings;
  #runs = 0;

  constructor(session: Session, check: UserCheck, stage: Stage, settings: PhaseSettings) {
    this.#session = session;
    this.#check = check;
    this.#stage = stage;
    this.#settings = settings;
  }

  /** Writes the most of the phase with which the command passes. It is made anew after each rollback, as a later run would. */
  async write(whole: PhaseResult): Promise<PhaseResult> {
    const session = this.#session;
    const { phase, before, first } = whole;
    const rollbacks: Rollback[] = [];
    let result = whole;
    for (;;) {
      const written = await this.#stage.write(result);
      // The command passed before the phase.
      const failure = written.after === before ? undefined : await this.#failure();
      if (failure === undefined) return this.#reporting(written, rollbacks);
      if (this.#runs > MOST_RUNS)
        throw new CommandFailed(
          `--verify still fails after ${MOST_RUNS} runs, so ${phase.name} was undone.`,
          failure.output,
        );
      const found = await this.#trace(result, failure);
      for (const { change, pass } of found) session.withheld.add(pass.before, change);
      rollbacks.push(...found);
      this.#stage.disk.show(before);
      const again = await runPhase(session, phase, await this.#withComments(before, rollbacks), this.#settings);
      result = { ...again, before, first, ...ending(session, { ...again, before, first }, again.last) };
    }
  }

  async #failure(): Promise<CommandResult | undefined> {
    const outcome = await this.#check.run(`run ${++this.#runs}`);
    return outcome.passed ? undefined : outcome;
  }

  /** Finds the first pass after which the command fails, and the changes at fault in it. */
  async #trace(result: PhaseResult, wholeFailure: CommandResult): Promise<Rollback[]> {
    const passes = result.passes.filter(({ changes }) => changes.length > 0);
    let failsWithNone = wholeFailure;
    for (const pass of passes) {
      const run = (changes: readonly Change[]): Promise<CommandResult | undefined> =>
        this.#trial(result, pass, changes);
      const failure = pass === passes.at(-1) ? wholeFailure : await run(pass.changes);
      if (failure === undefined) continue;
      const found = await bisect(pass.changes, failure, {
        run,
        isNamedBy: (one) => {
          const isNamed = this.#check.namedIn(one);
          return ({ edits }) => edits.some(({ file }) => isNamed(file));
        },
        isSpent: () => this.#runs >= MOST_RUNS - 1,
      });
      if ("failsWithNone" in found) {
        ({ failsWithNone } = found);
        break;
      }
      const changes = [...found.culprits.keys(), ...found.doubtful];
      return changes.map((change) => ({ change, pass, failure: found.culprits.get(change) }));
    }
    throw new CommandFailed(
      `--verify ${this.#check.describe(failsWithNone)} after ${result.phase.name} even with none of its changes, so the phase was undone. ${adviceFor(result, failsWithNone)}`,
      failsWithNone.output,
    );
  }

  /** Runs the command on the passes before this one, and on some of its own changes. */
  async #trial(result: PhaseResult, pass: Pass, changes: readonly Change[]): Promise<CommandResult | undefined> {
    const session = this.#session;
    // The compilers read from disk what a state does not hold.
    this.#stage.disk.show(result.before);
    const edited = await layOut(session, pass.before, applyChanges(session.project(pass.before), changes).overlay);
    const state = result.withFlags(edited);
    // The command may run tsc. If the whole phase passes that, so must a part.
    const last = await (this.#settings.suppress || result.last.errors.length === 0
      ? suppressErrors(session, result.before, state)
      : pruneDirectives(session, await session.count(state)));
    const written = await this.#stage.write({ ...result, ...ending(session, result, last) });
    return written.after === result.before ? undefined : this.#failure();
  }

  /** Has a `ts-tighten-ignore` comment above each site, so that no later run brings its change back. */
  async #withComments(before: Overlay, rollbacks: readonly Rollback[]): Promise<Overlay> {
    const project = this.#session.project(before);
    const comments = rollbacks.flatMap(({ change, pass, failure }) => {
      if (failure === undefined) return [];
      const back = tracer(pass.before, before);
      const comment = `ts-tighten-ignore: --verify ${failure.timedOut ? "hangs" : "fails"} with the change of ${pass.transform?.name ?? "--fix"}`;
      return sitesOf(change).flatMap((site) => {
        const source = project.program.getSourceFile(site.file);
        return (source && placeDirective(source, back(site), comment, styleOf(project, source).newline)) ?? [];
      });
    });
    const changes = uniqueBy(comments, ({ file, start }) => `${file} ${start}`).map((edit): Change => ({
      sites: [],
      edits: [edit],
      imports: [],
      declarations: [],
      review: [],
    }));
    return (await confirm(this.#session, select(project, changes, false), NO_FLAGS)).transformed.overlay;
  }

  /** The sites are skipped for what the command did, and not for the comments that say so. */
  #reporting(result: PhaseResult, rollbacks: readonly Rollback[]): PhaseResult {
    const skips = rollbacks.flatMap(({ change, pass, failure }) => {
      const detail = failure ? (failure.timedOut ? `It ${this.#check.describe(failure)}` : undefined) : UNTRIED;
      return sitesOf(change).map((site) => ({ ...sharedSkip(site, "fails-verify", detail), overlay: pass.before }));
    });
    const lineOf = (skip: Found<Skip>): string =>
      `${skip.file} ${result.before.lines(skip.file).lineAt(tracer(skip.overlay, result.before)(skip))}`;
    const lines = new Set(skips.map(lineOf));
    const doubtful = rollbacks.filter(({ failure }) => failure === undefined).length;
    const note = `--verify has had its ${MOST_RUNS} runs, so ${plural(doubtful, "change")} that it had not cleared were taken back together. Run ${result.phase.name} again to go on.`;
    return {
      ...result,
      skips: [...result.skips.filter((skip) => skip.reason !== "ignored" || !lines.has(lineOf(skip))), ...skips],
      notes: [...result.notes, ...(doubtful > 0 ? [note] : [])],
    };
  }
}

function sitesOf({ sites, edits }: Change): readonly Place[] {
  return sites.length > 0 ? sites : edits.slice(0, 1).map(({ file, start }) => ({ file, position: start }));
}

/** What is left of a phase without its changes is its flags and its directives. */
function adviceFor({ flags, review, errors }: PhaseResult, { timedOut }: CommandResult): string {
  if (timedOut) return "If a cache made its first run quick, set --verify-timeout.";
  const names = flags.filter(({ state }) => state === "turned-on").map(({ flag }) => flag);
  const altersCode = names.length > 0 && review.some(({ kind }) => kind?.startsWith("emitted-"));
  const ofFlags = `${names.join(", ")} changes the emitted code: --dry-run lists where, and --safe-only holds it back.`;
  const ofErrors =
    errors.afterSuppress === null
      ? "If the command runs tsc, add --suppress."
      : "See whether it objects to the directives, or applies the flags to files that no tsconfig includes.";
  return altersCode ? `${ofFlags} ${ofErrors}` : ofErrors;
}
