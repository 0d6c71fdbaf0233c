// Adds and removes directives, and confirms the result.
import { cached, groupBy, isPresent, lazy } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { offsetOf, UNUSED_DIRECTIVE, type Check, type Diagnostic } from "../compilers/check.js";
import { directivesIn, type Directive } from "../compilers/directives.js";
import { parseAlone } from "../compilers/parse.js";
import type { ts } from "../compilers/ts.js";
import { applyEdits } from "../editing/apply.js";
import type { Edit } from "../editing/edits.js";
import { describeErrors } from "../suppress/description.js";
import { placeDirective } from "../suppress/placement.js";
import { removeDirective } from "../suppress/removal.js";
import { protectionOf } from "../workspace/protection.js";
import { formattingEdits } from "./format.js";
import type { Session } from "./session.js";

export interface Suppressed {
  readonly check: Check;
  readonly added: number;
  readonly removed: number;
  /** `@ts-ignore` comments that became `@ts-expect-error`. */
  readonly converted: number;
}

/** Prettier can lay a line out anew around a directive, and the directive must then follow its error. */
const FORMATTING_ROUNDS = 3;

export async function pruneDirectives(
  session: Session,
  check: Check,
  kinds: readonly Directive["kind"][] = ["expect-error"],
): Promise<Suppressed> {
  const edits = new DirectiveEditor(session, check).removals(kinds);
  return { check: await recheck(session, check, edits), added: 0, removed: edits.length, converted: 0 };
}

export async function suppressErrors(session: Session, start: Check): Promise<Suppressed> {
  const first = new DirectiveEditor(session, start);
  const [removed, converted] = [first.removals(["expect-error", "ignore"]).length, first.conversions().length];
  let check = await recheck(session, start, first.all());
  for (let round = 0; round < FORMATTING_ROUNDS; round++) {
    const formatted = await recheck(session, check, await formattingEdits(session, start.overlay, check.overlay));
    const next = await recheck(session, formatted, new DirectiveEditor(session, formatted).all());
    if (next.overlay.differences(check.overlay).length === 0) break;
    check = next;
  }
  const count = (overlay: Overlay): number =>
    check.overlay.differences(start.overlay).flatMap((file) => directivesIn(file, overlay.read(file) ?? "")).length;
  return { check, added: count(check.overlay) - count(start.overlay) + removed, removed, converted };
}

/** Why an error can get no directive. */
export function whyUnsuppressible(session: Session, check: Check): (error: Diagnostic) => string {
  const editor = new DirectiveEditor(session, check);
  return (error) => editor.obstacleTo(error) ?? "no-place";
}

function recheck(session: Session, check: Check, edits: readonly Edit[]): Promise<Check> {
  if (edits.length === 0) return Promise.resolve(check);
  return session.counter.check(applyEdits(check.overlay, edits).overlay, { sameTypesAs: check.overlay });
}

class DirectiveEditor {
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #erringLines = lazy(() => this.#linesByProject());

  constructor(
    private readonly session: Session,
    private readonly check: Check,
  ) {}

  all(): Edit[] {
    return [...this.removals(["expect-error", "ignore"]), ...this.conversions(), ...this.additions()];
  }

  removals(kinds: readonly Directive["kind"][]): Edit[] {
    return this.check.unused
      .filter(({ kind, file }) => kinds.includes(kind) && this.#protectionOf(file) === undefined)
      .map((directive) => removeDirective(this.#source(directive.file), directive));
  }

  /** An `@ts-ignore` stays as it is where one of the projects that share its file has no error there. */
  conversions(): Edit[] {
    const idle = new Set(this.check.projects.flatMap(({ unused }) => unused));
    const files = new Set(this.check.projects.flatMap((project) => project.files));
    return [...files]
      .flatMap((file) => directivesIn(file, this.check.overlay.read(file) ?? ""))
      .filter((one) => one.kind === "ignore" && !idle.has(one) && this.#protectionOf(one.file) === undefined)
      .map(({ file, start }) => {
        const at = this.#source(file).text.indexOf("@ts-ignore", start);
        return { file, start: at, end: at + "@ts-ignore".length, text: "@ts-expect-error" };
      });
  }

  additions(): Edit[] {
    const errors = this.check.errors.filter(
      (error) => error.code !== UNUSED_DIRECTIVE && this.obstacleTo(error) === undefined,
    );
    return [...groupBy(errors, ({ file, line }) => `${file} ${line}`).values()]
      .map(([first, ...others]) => {
        if (first === undefined) return undefined;
        const source = this.#source(first.file);
        const comment = `@ts-expect-error ${describeErrors([first, ...others])}`;
        return placeDirective(
          source,
          offsetOf(this.check.overlay, first),
          comment,
          /\r\n|\n|\r/.exec(source.text)?.[0] ?? "\n",
        );
      })
      .filter(isPresent);
  }

  obstacleTo(error: Diagnostic): string | undefined {
    if (error.kind !== "type" || error.file === "") return "not-suppressible";
    const disagree = this.#erringLines().some(
      ({ files, lines }) => files.has(error.file) && !lines.has(`${error.file} ${error.line}`),
    );
    return this.#protectionOf(error.file) ?? (disagree ? "projects-disagree" : undefined);
  }

  #linesByProject(): { files: Set<string>; lines: Set<string> }[] {
    return this.check.projects.map(({ files, errors }) => ({
      files: new Set(files),
      lines: new Set(errors.map(({ file, line }) => `${file} ${line}`)),
    }));
  }

  /** `--include` picks sites, not errors: a flag is on for every file, and the project must compile. */
  #protectionOf(file: string): string | undefined {
    const protection = protectionOf(this.session.workspace, file);
    // Checked JavaScript takes directives too, and a comment is all that it gets.
    return protection === "not-typescript" && /\.[cm]?jsx?$/.test(file) ? undefined : protection;
  }

  #source(file: string): ts.SourceFile {
    return cached(this.#parsed, file, () => parseAlone(file, this.check.overlay.read(file) ?? ""));
  }
}
