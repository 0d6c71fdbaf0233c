import type { Project } from "../analysis/project.js";
import { indentAt, lineEndAt, opensLine } from "../base/lines.js";
import { ts } from "../compilers/ts.js";
import { isCutOffFromImports } from "../flow/isolation.js";
import { NotHere, placeOf, type Change, type DeclarationNeed, type ImportNeed, type Review } from "./change.js";
import { EditedText, type Edit } from "./edits.js";
import { helperHomeFor } from "./helper-homes.js";
import { declaresItself, localDeclarations, moduleDeclarations, type Helper } from "./helper-modules.js";
import { importsFrom, namedImportsOf, startWithComments } from "./imports.js";
import { topLevelName } from "./names.js";
import { quoted, styleOf, type Style } from "./style.js";

type Extras = Omit<Change, "sites" | "edits" | "imports" | "declarations" | "review">;

const FAR = 2 ** 31;

/** Collects the edits of one change. */
export class Draft {
  readonly project: Project;
  readonly #edits: Edit[] = [];
  readonly #imports: ImportNeed[] = [];
  readonly #declarations: DeclarationNeed[] = [];
  readonly #review: Review[] = [];
  readonly #wraps = new Map<ts.Node, number>();

  constructor(project: Project) {
    this.project = project;
  }

  get isEmpty(): boolean {
    return this.#edits.length === 0;
  }

  /** Whether the whole node has been replaced, so that nothing inside it is left to edit. */
  replaces(node: ts.Node): boolean {
    return this.#edits.some(({ start, end }) => start === node.getStart() && end === node.end);
  }

  finish(sites: ts.Node | readonly ts.Node[], extras: Extras = {}): Change {
    const places = [sites].flat().map(placeOf);
    return {
      sites: places,
      edits: this.#edits,
      imports: this.#imports,
      declarations: this.#declarations,
      review: this.#review,
      ...extras,
    };
  }

  /** Takes over all that another draft holds. */
  adopt(other: Draft): void {
    this.#edits.push(...other.#edits);
    this.#imports.push(...other.#imports);
    this.#declarations.push(...other.#declarations);
    this.#review.push(...other.#review);
  }

  /** A range of the file that `node` is in, with this draft's edits, which must all lie within it. */
  render(node: ts.Node, start: number, end: number): string {
    const shifted = this.#edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    return new EditedText(node.getSourceFile().text.slice(start, end), shifted).text;
  }

  style(node: ts.Node): Style {
    return styleOf(this.project, node.getSourceFile());
  }

  /** A string literal in the quotes of the file that `node` is in. */
  string(node: ts.Node, text: string): string {
    return quoted(this.style(node), text);
  }

  /** Replaces a range of the file that `node` is in. */
  splice(node: ts.Node, start: number, end: number, text: string, order = 0): void {
    this.#edits.push({ file: node.getSourceFile().fileName, start, end, text, order });
  }

  create(file: string, text: string): void {
    this.#edits.push({ file, start: 0, end: 0, text });
  }

  replace(node: ts.Node, text: string): void {
    this.splice(node, node.getStart(), node.end, text);
  }

  /** Puts text around a node, which leaves room for other edits inside it. Of two wraps, the later is the outer. */
  wrap(node: ts.Node, before: string, after: string): void {
    const start = node.getStart();
    const layers = this.#wraps.get(node) ?? 0;
    this.#wraps.set(node, layers + 1);
    const nudge = layers / 64;
    if (before !== "") this.splice(node, start, start, before, FAR - node.end - nudge);
    const place = { file: node.getSourceFile().fileName, start: node.end, end: node.end };
    if (after !== "") this.#edits.push({ ...place, text: after, order: -start - 2 + nudge, closes: before });
  }

  /** Inserts lines above a statement and its comments. They are indented like it, and further as they are given. */
  insertAbove(statement: ts.Node, lines: readonly string[]): void {
    const { text } = statement.getSourceFile();
    const { newline, semicolon } = this.style(statement);
    let start = statement.getStart();
    // In code without semicolons, one that opens the line ends the statement before.
    if (text[start - 1] === ";" && opensLine(text, start - 1)) start--;
    if (!opensLine(text, start)) return this.splice(statement, start, start, `${onOneLine(lines, semicolon)} `);
    const indent = indentAt(text, start);
    const at = start === statement.getStart() ? startWithComments(statement) : start - indent.length;
    const position = opensLine(text, at) ? at : start - indent.length;
    this.splice(statement, position, position, lines.map((line) => (line && indent + line) + newline).join(""));
  }

  /** Inserts lines below a statement, after any comment that ends its last line. */
  insertBelow(statement: ts.Node, lines: readonly string[]): void {
    const { text } = statement.getSourceFile();
    const { newline, semicolon } = this.style(statement);
    const borrowed = text[statement.end - 1] === ";" && opensLine(text, statement.end - 1);
    const end = borrowed ? (statement.getChildren().at(-2)?.end ?? statement.end) : statement.end;
    const rest = text.slice(end, lineEndAt(text, end));
    if (!/^\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(rest)) {
      const separator = ts.isVariableStatement(statement) && text[end - 1] !== ";" ? ";" : "";
      return this.splice(statement, end, end, `${separator} ${onOneLine(lines, semicolon)}`, -0.5);
    }
    const indent = indentAt(text, statement.getStart());
    const at = end + rest.length;
    this.splice(statement, at, at, lines.map((line) => newline + (line && indent + line)).join(""), -0.5);
  }

  /** Lists the site in the report, for something that a reviewer should know. */
  mention(node: ts.Node, message: string): void {
    this.#review.push({ ...placeOf(node), message, changesBehaviour: false });
  }

  /** Lists the site as having one of the intended changes of behaviour. */
  changesBehaviour(node: ts.Node, message: string): void {
    this.#review.push({ ...placeOf(node), message, changesBehaviour: true });
  }

  /** The name by which code at `node` can use a run-time helper, or the type that it declares. */
  helper(node: ts.Node, helper: Helper, use: "value" | "type" = "value"): string {
    const file = node.getSourceFile();
    if (use === "value" && isCutOffFromImports(this.project, node)) throw new NotHere("no-imports-here");
    const { module, otherwise } = helperHomeFor(this.project, file, helper.module);
    if (module === undefined || otherwise === undefined) return this.#helperFrom(module, node, helper, use);
    const apart = new Draft(this.project);
    const local = apart.#helperFrom(otherwise.module, node, helper, use);
    const ifShared = {
      declarations: moduleDeclarations(this.project, module, helper, file.fileName),
      otherwise: { imports: apart.#imports, declarations: apart.#declarations },
    };
    const need = { file: file.fileName, from: { file: module }, name: helper.name, local, typeOnly: use === "type" };
    if (apart.#imports.length + apart.#declarations.length > 0) this.#imports.push({ ...need, ifShared });
    return local;
  }

  #helperFrom(module: string | undefined, node: ts.Node, helper: Helper, use: "value" | "type"): string {
    const file = node.getSourceFile();
    if (module === undefined || declaresItself(file, helper)) {
      const { name, needs } = localDeclarations(this.project, file, helper, use);
      this.#declarations.push(...needs);
      return name;
    }
    this.#declarations.push(...moduleDeclarations(this.project, module, helper, file.fileName));
    return module === file.fileName
      ? helper.name
      : this.import(node, { file: module }, helper.name, use, [helper.name, helper.otherName]);
  }

  /** The name by which code at `node` can use an export of another module. */
  import(
    node: ts.Node,
    from: ImportNeed["from"],
    name: string,
    use: "value" | "type",
    wanted: readonly (string | undefined)[] = [name],
  ): string {
    const { project } = this;
    const file = node.getSourceFile();
    const isVisible = (one: ts.ImportSpecifier): boolean =>
      project.checker.resolveName(
        one.name.text,
        node,
        use === "type" ? ts.SymbolFlags.Type : ts.SymbolFlags.Value,
        false,
      )?.declarations?.[0] === one;
    const existing = importsFrom(project, file, from)
      .flatMap((declaration) => [...(namedImportsOf(declaration)?.elements ?? [])])
      .find((one) => (one.propertyName ?? one.name).text === name && isVisible(one));
    const local =
      existing?.name.text ??
      topLevelName(
        project,
        file,
        JSON.stringify([from, name]),
        wanted.flatMap((one) => one ?? []),
      );
    this.importAs(node, from, name, local, use);
    return local;
  }

  /** Imports under a name that the caller knows to be free. */
  importAs(node: ts.Node, from: ImportNeed["from"], name: string, local: string, use: "value" | "type"): void {
    this.#imports.push({ file: node.getSourceFile().fileName, from, name, local, typeOnly: use === "type" });
  }
}

/** Joins statements for a place that has no line of its own. */
function onOneLine(lines: readonly string[], semicolon: string): string {
  const ended = (line: string): string => (semicolon === "" && !/[{}]$/.test(line) ? `${line};` : line);
  return lines
    .filter(Boolean)
    .map((line) => ended(line.trim()))
    .join(" ");
}
