// The edits that bring the directives of one checked state in line with its errors.
import { nodeAt } from "../analysis/syntax.js";
import { cached, groupBy, lazy, unique } from "../base/collections.js";
import { Code } from "../base/diagnostics.js";
import { indentAt, lineStartAt, newlineOf, opensLine } from "../base/lines.js";
import type { Overlay } from "../base/overlay.js";
import { isVue } from "../base/paths.js";
import { offsetOf, unusedDirectives, type Check, type Diagnostic } from "../checking/check.js";
import { isInScript } from "../compilers/components.js";
import { directiveFinder, directivesIn, type Directive } from "../compilers/directives.js";
import { parseAlone } from "../compilers/parse.js";
import { ts } from "../compilers/ts.js";
import type { Edit } from "../editing/edits.js";
import { protectionOf } from "../workspace/protection.js";
import type { Workspace } from "../workspace/workspace.js";
import { describeErrors, redescribed, type SiteFinder } from "./description.js";
import { placeInTag } from "./jsx-children.js";
import { placeDirective } from "./placement.js";
import { reliedOn } from "./relied-on.js";
import { removeDirective } from "./removal.js";
import { isOnOnlyRoot, placeInTemplate, removeFromTemplate } from "./vue-template.js";

/** What the user has said of where directives may go. */
export interface DirectivePolicy {
  readonly editGenerated?: boolean | undefined;
  /** True leaves out a directive that would change what a template renders. */
  readonly safeOnly?: boolean | undefined;
}

export class DirectiveEditor {
  private readonly workspace: Workspace;
  private readonly check: Check;
  readonly overlay: Overlay;
  readonly #policy: DirectivePolicy;
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #erringLines = lazy(() => this.#linesByProject());
  readonly #additions = lazy(() => this.#place());

  readonly #siteOf: SiteFinder = (error) => {
    const position = offsetOf(this.overlay, error);
    return this.#isInTemplate(error) ? undefined : { source: this.#source(error.file), position, length: error.length };
  };

  constructor(workspace: Workspace, check: Check, policy: DirectivePolicy = {}) {
    this.#policy = policy;
    this.workspace = workspace;
    this.check = check;
    this.overlay = check.overlay;
  }

  all(): Edit[] {
    const removals = this.removals(["expect-error", "ignore"]);
    const isKept = ({ file, start }: Edit): boolean =>
      !removals.some((gone) => gone.file === file && gone.start < start && start < gone.end);
    return [...removals, ...[...this.conversions(), ...this.#redescriptions(), ...this.#additions()].filter(isKept)];
  }

  /** Whether every error that can have a directive has one, and every directive an error. */
  isSettled(): boolean {
    return this.removals(["expect-error"]).length + this.#additions().length === 0;
  }

  /** In a project that is not selected, only those that an edit to the file's imports or itself may have made idle. */
  removals(kinds: readonly Directive["kind"][]): Edit[] {
    const selected = this.#selectedFiles();
    const isOurs = ({ file, kind }: Directive): boolean =>
      selected.has(file) || (kind === "expect-error" && this.overlay.changed.has(file));
    return unusedDirectives(this.check)
      .filter((one) => kinds.includes(one.kind) && isOurs(one) && this.#protectionOf(one.file) === undefined)
      .map((one) =>
        one.covers ? removeFromTemplate(this.#text(one.file), one) : removeDirective(this.#source(one.file), one),
      );
  }

  /** An `@ts-ignore` stays as it is where one of the projects that share its file has no error there. */
  conversions(): Edit[] {
    const idle = new Set(
      this.check.projects.flatMap(({ unused }) => unused).map(({ file, start }) => `${file} ${start}`),
    );
    return this.#editableDirectives()
      .filter(({ kind, file, start }) => kind === "ignore" && !idle.has(`${file} ${start}`))
      .map(({ file, start }) => {
        const at = this.#text(file).indexOf("-ignore", start);
        return { file, start: at, end: at + "-ignore".length, text: "-expect-error" };
      });
  }

  /** Keeps Prettier from the statements in which it would move a new directive off its error. */
  formatterPins(): Edit[] {
    const statements = this.#additions().flatMap(({ file, start }) => {
      const source = this.#source(file);
      const holds = (node: ts.Node): boolean =>
        ((ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node) || ts.isPropertyAssignment(node)) &&
        node.getStart() < start &&
        opensLine(source.text, node.getStart());
      return ts.findAncestor(nodeAt(source, start), holds) ?? [];
    });
    return unique(statements).map((statement) => {
      const { fileName: file, text } = statement.getSourceFile();
      const at = lineStartAt(text, statement.getStart());
      return { file, start: at, end: at, text: `${indentAt(text, at)}// prettier-ignore${newlineOf(text)}`, order: 1 };
    });
  }

  /** Why the error can get no directive, as far as that is known without trying. */
  obstacleTo(error: Diagnostic): string | undefined {
    if (error.kind === "template") return "in-template";
    if (error.kind !== "type" || error.file === "") return "not-suppressible";
    const isOnRoot = (): boolean => isOnOnlyRoot(error.file, this.#text(error.file), offsetOf(this.overlay, error));
    if (this.#policy.safeOnly && this.#isInTemplate(error) && isOnRoot()) return "behaviour-change";
    return this.#protectionOf(error.file) ?? (this.dissenters(error).length > 0 ? "projects-disagree" : undefined);
  }

  /** The tsconfigs that have the error's file but not the error. For them its directive would be one. */
  dissenters({ file, line }: Diagnostic): string[] {
    return this.#erringLines()
      .filter(({ files, lines }) => files.has(file) && !lines.has(`${file} ${line}`))
      .map(({ name }) => name);
  }

  #place(): Edit[] {
    const open = this.check.errors.filter(
      (one) => one.code !== Code.UnusedDirective && this.obstacleTo(one) === undefined,
    );
    const all = groupBy(this.check.diagnostics, ({ file }) => file);
    return [...groupBy(open, ({ file }) => file)].flatMap(([file, own]) => {
      const text = this.#text(file);
      const at = (error: Diagnostic): number => offsetOf(this.overlay, error);
      const inTemplate = own.filter((error) => this.#isInTemplate(error));
      const positions = new Set(all.get(file)?.map(at));
      const lines = groupBy(
        own.filter((error) => !inTemplate.includes(error)),
        ({ line }) => line,
      );
      const inScript = [...lines.values()].flatMap((errors) => {
        const source = this.#source(file);
        const position = at(errors[0] as Diagnostic);
        const comment = `@ts-expect-error ${describeErrors(errors, this.#siteOf)}`;
        const inTag = placeInTag(source, position, positions, comment);
        return (inTag === "not-needed" ? placeDirective(source, position, comment, newlineOf(text)) : inTag) ?? [];
      });
      return [...inScript, ...placeInTemplate(file, text, inTemplate, at, newlineOf(text))];
    });
  }

  /** A later flag can change the error under a directive that an earlier phase wrote. */
  #redescriptions(): Edit[] {
    const hidden = groupBy(
      this.check.diagnostics.filter((one) => one.hidden && one.kind === "type"),
      ({ file }) => file,
    );
    return [...groupBy(this.#editableDirectives(), ({ file }) => file)].flatMap(([file, directives]) => {
      const directiveAt = directiveFinder(directives, this.overlay.lines(file));
      return [...groupBy(hidden.get(file) ?? [], ({ line }) => directiveAt(line))].flatMap(([directive, errors]) => {
        const text =
          directive?.kind === "expect-error" ? redescribed(directive.description, errors, this.#siteOf) : undefined;
        if (directive === undefined || text === undefined) return [];
        const start = this.#text(file).indexOf(directive.description, directive.start);
        return { file, start, end: start + directive.description.length, text };
      });
    });
  }

  #isInTemplate(error: Diagnostic): boolean {
    return isVue(error.file) && !isInScript(error.file, this.#text(error.file), offsetOf(this.overlay, error));
  }

  #editableDirectives(): Directive[] {
    return [...this.#selectedFiles()]
      .flatMap((file) => directivesIn(file, this.#text(file)))
      .filter(({ file }) => this.#protectionOf(file) === undefined);
  }

  #selectedFiles(): Set<string> {
    return new Set(this.check.projects.flatMap(({ selected, files }) => (selected ? files : [])));
  }

  #linesByProject(): { name: string; files: Set<string>; lines: Set<string> }[] {
    return reliedOn(this.workspace, this.check).map(({ tsconfig, files, diagnostics }) => ({
      name: this.workspace.relative(tsconfig.file),
      files: new Set(files),
      lines: new Set(diagnostics.map(({ file, line }) => `${file} ${line}`)),
    }));
  }

  /** `--include` picks sites, not errors: a flag is on for every file, and the project must compile. */
  #protectionOf(file: string): string | undefined {
    const protection = protectionOf(this.workspace, file);
    if (protection === "generated-file" && this.#policy.editGenerated) return undefined;
    // Checked JavaScript takes directives too, and a comment is all that it gets.
    return protection === "not-typescript" && /\.([cm]?jsx?|vue|svelte)$/.test(file) ? undefined : protection;
  }

  #text(file: string): string {
    return this.overlay.read(file) ?? "";
  }

  #source(file: string): ts.SourceFile {
    return cached(this.#parsed, file, () => parseAlone(file, this.#text(file)));
  }
}
