// A lint that passed still passes: the project's linters are run on a phase's files once they are written. What newly
// fails is spelled as they accept it where that is the same program, and is otherwise named.
import { cached, groupBy, isPresent, unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { isEditableSource } from "../base/paths.js";
import { messageOf, Refusal } from "../base/refusal.js";
import { listSome, shorten } from "../base/words.js";
import { applyEdits, tracer } from "../editing/apply.js";
import { isHelperModule } from "../editing/helper-modules.js";
import { layOutFreely } from "../layout/lay-out.js";
import { allowing } from "../layout/lint-rules.js";
import { fixOnDisk, IDLE_COMMENT, lint, lintersFor, UNPARSED, type Linter, type Problem } from "../layout/linters.js";
import type { Disk } from "../output/writer.js";
import { reconfirm } from "../pipeline/reconfirm.js";
import type { PhaseResult } from "../pipeline/result.js";
import type { Session } from "../session/session.js";
import { commentEdits, exemptionFor, spellingEdits } from "./lint-edits.js";

/** `result` is on disk, and so is the one that is given back. */
export async function keepLintPassing(session: Session, disk: Disk, result: PhaseResult): Promise<PhaseResult> {
  const { before, after } = result;
  const files = after.differences(before).filter(isEditableSource);
  const runs = session.memo.once(LintRuns, () => new LintRuns(session));
  if (runs.lintersFor(files).length === 0) return result;
  session.report("linting the changed files");
  const found = await runs.added(disk, before, after, files);
  if (found.length === 0) return result;

  const respelled = await respell(session, runs, disk, result, found);
  const changed = respelled.differences(after);
  const left = [
    ...found.filter(({ file }) => !changed.includes(file)),
    ...(await runs.added(disk, before, respelled, changed)),
  ];
  const exemptions = new Map(
    left.map((one) => [
      one,
      isHelperModule({ text: respelled.read(one.file) ?? "" }) ? exemptionFor(respelled, one) : undefined,
    ]),
  );
  const edited = applyEdits(respelled, [...exemptions.values()].filter(isPresent)).overlay;
  const confirmed = edited === after ? result : await confirmedOrNot(session, result, edited);
  const last = confirmed ?? result;
  disk.show(last.after);
  const named = confirmed ? left.filter((one) => exemptions.get(one) === undefined) : found;
  return { ...last, notes: [...last.notes, ...notesOn(session, named)] };
}

/** Comments follow their code, and the linters fix what they can. */
async function respell(
  session: Session,
  runs: LintRuns,
  disk: Disk,
  { before, after }: PhaseResult,
  problems: readonly Problem[],
): Promise<Overlay> {
  let state = await layOutFreely(session, before, applyEdits(after, commentEdits(after, problems)).overlay);
  const fixable = problems.filter(({ mayBeFixed, rule }) => mayBeFixed && rule !== IDLE_COMMENT);
  for (const [linter, all] of runs.lintersFor(unique(fixable.map(({ file }) => file)))) {
    const files = all.filter((file) => fixable.some((one) => one.file === file && one.linter === linter.name));
    disk.show(state);
    await fixOnDisk(linter, files);
    const fixed = disk.adopt(files);
    const edits = files.flatMap((file) =>
      spellingEdits({ file, before, after: state }, fixed.read(file) ?? "", runs.hadNoFix(before, file, linter)),
    );
    state = await layOutFreely(session, before, applyEdits(state, edits).overlay);
  }
  return state;
}

/** Undefined if the edits add an error, or change the emitted code. */
async function confirmedOrNot(
  session: Session,
  result: PhaseResult,
  edited: Overlay,
): Promise<PhaseResult | undefined> {
  try {
    const confirmed = await reconfirm(session, result, edited, "The linter");
    return confirmed.review.length === result.review.length ? confirmed : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function notesOn({ workspace }: Session, problems: readonly Problem[]): string[] {
  return [...groupBy(problems, ({ linter, rule }) => `${linter}'s ${rule}`)].map(([rule, own]) => {
    const first = own[0] as Problem;
    const sites = listSome(unique(own.map(({ file, line }) => `${workspace.relative(file)}:${line + 1}`)));
    const remedy = first.rule === IDLE_COMMENT || first.rule === UNPARSED ? "Correct that by hand." : allowing(first);
    return `${rule} now objects at ${sites}: "${shorten(first.message, 160)}" ${remedy}`;
  });
}

/** What the linters have said of each text, so that one phase's result is the next one's baseline. */
class LintRuns {
  readonly #session: Session;
  readonly #broken = new Set<Linter>();
  readonly #known = new Map<string, Map<string, readonly Problem[]>>();

  constructor(session: Session) {
    this.#session = session;
  }

  lintersFor(files: readonly string[]): [Linter, string[]][] {
    const { workspace } = this.#session;
    if (workspace.config.lint === false) return [];
    return [...lintersFor(workspace, files)].filter(([linter]) => !this.#broken.has(linter));
  }

  /** The problems of `after` that `before` does not have. It is linted only where `after` has any. */
  async added(disk: Disk, before: Overlay, after: Overlay, files: readonly string[]): Promise<Problem[]> {
    await this.#lint(disk, after, files);
    const failing = files.filter((file) => this.#problemsIn(after, file)?.length);
    const isUnknown = (file: string): boolean => before.read(file) !== undefined && !this.#problemsIn(before, file);
    await this.#lint(disk, before, failing.filter(isUnknown));
    disk.show(after);
    const back = tracer(after, before);
    return failing.flatMap((file) => {
      const keyOf = ({ linter, rule }: Problem): string => `${linter} ${rule}`;
      const olds = groupBy(this.#problemsIn(before, file) ?? [], keyOf);
      const oldLineOf = ({ line, column }: Problem): number =>
        before.lines(file).lineAt(back({ file, position: after.lines(file).startOf(line) + column }));
      return [...groupBy(this.#problemsIn(after, file) ?? [], keyOf)].flatMap(([key, now]) => {
        const old = olds.get(key) ?? [];
        // A linter that cannot parse a new file cannot parse its neighbours either.
        if (now.length <= old.length || (now[0]?.rule === UNPARSED && before.read(file) === undefined)) return [];
        const elsewhere = now.filter((one) => !old.some(({ line }) => line === oldLineOf(one)));
        return elsewhere.length > 0 ? elsewhere : now.slice(old.length);
      });
    });
  }

  /** Whether all that the linter would fix in the file is new. */
  hadNoFix(before: Overlay, file: string, { name }: Linter): boolean {
    const old = this.#problemsIn(before, file) ?? [];
    return !old.some(({ linter, rule, mayBeFixed }) => linter === name && mayBeFixed && rule !== IDLE_COMMENT);
  }

  #problemsIn(state: Overlay, file: string): readonly Problem[] | undefined {
    return this.#known.get(file)?.get(state.read(file) ?? "");
  }

  async #lint(disk: Disk, state: Overlay, files: readonly string[]): Promise<void> {
    if (files.length === 0) return;
    disk.show(state);
    const problems: Problem[] = [];
    for (const [linter, own] of this.lintersFor(files)) {
      try {
        problems.push(...(await lint(linter, own)));
      } catch (error) {
        this.#broken.add(linter);
        const { workspace, notes } = this.#session;
        const where = linter.cwd === workspace.root ? "" : ` in ${workspace.relative(linter.cwd)}`;
        notes.add(`${linter.name} does not run${where}, so run your lint yourself: ${shorten(messageOf(error), 200)}`);
      }
    }
    const byFile = groupBy(problems, ({ file }) => file);
    for (const file of files)
      cached(this.#known, file, () => new Map()).set(state.read(file) ?? "", byFile.get(file) ?? []);
  }
}
