import type { Project } from "../analysis/project.js";
import { descendants, nodeAt } from "../analysis/syntax.js";
import { isExternal, targetOf } from "../analysis/types.js";
import { append, cached, groupBy, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Change, Place } from "../editing/change.js";
import { editKey } from "../editing/edits.js";
import type { TracedFault } from "./faults.js";

/** Past this many, a guess would be no better than bisection. */
const MOST_DECLARATIONS = 200;

/** Names the likely causes of an error without running the compiler. */
export class Guesser {
  private readonly project: Project;
  private readonly changes: readonly Change[];
  readonly #byLine = new Map<string, Change[]>();
  readonly #byEdit = new Map<string, Change[]>();

  constructor(project: Project, changes: readonly Change[]) {
    this.project = project;
    this.changes = changes;
    for (const change of changes) {
      for (const edit of change.edits) {
        append(this.#byEdit, editKey(edit), change);
        const lines = project.overlay.lines(edit.file);
        for (let line = lines.lineAt(edit.start); line <= lines.lineAt(edit.end); line++) {
          const onLine = cached(this.#byLine, `${edit.file} ${line}`, () => []);
          if (onLine.at(-1) !== change) onLine.push(change);
        }
      }
    }
  }

  /** An error in an added import or helper is caused by every change that needs it. */
  sharersOfInsertion({ within, file }: TracedFault): Change[] {
    if (within === undefined || this.#byEdit.has(editKey(within))) return [];
    return this.changes.filter((change) =>
      [...change.imports, ...change.declarations].some((need) => need.file === file),
    );
  }

  /** In the order of the changes. */
  suspects(fault: TracedFault): Change[] {
    if (fault.file === "") return [];
    const authors = fault.within && this.#byEdit.get(editKey(fault.within));
    if (authors) return unique(authors);
    const claims = groupBy(this.changes, (change) => change.explains?.(fault));
    const likeliest = claims.get("surely") ?? claims.get(true) ?? this.near(fault);
    return likeliest.length > 0 ? likeliest : this.#upstream(fault);
  }

  /** The changes to the nearest declarations that the values in the error's statement come from. */
  #upstream({ file, position }: Place): Change[] {
    const source = this.project.program.getSourceFile(file);
    const statement = source && ts.findAncestor(nodeAt(source, position), isStatementOrMember);
    const seen = new Set<ts.Node>();
    for (let nodes: ts.Node[] = statement ? [statement] : []; nodes.length > 0 && seen.size < MOST_DECLARATIONS;) {
      nodes = unique(nodes.flatMap((node) => declarationsBehind(this.project, node))).filter((node) => !seen.has(node));
      for (const node of nodes) seen.add(node);
      const editors = new Set(nodes.flatMap((node) => this.#within(node)));
      if (editors.size > 0) return this.changes.filter((change) => editors.has(change));
    }
    return [];
  }

  #within(node: ts.Node): Change[] {
    const { fileName: file } = node.getSourceFile();
    const lines = this.project.overlay.lines(file);
    const first = lines.lineAt(node.getStart());
    const count = lines.lineAt(node.end) - first + 1;
    return Array.from({ length: count }, (_, index) => this.#byLine.get(`${file} ${first + index}`) ?? []).flat();
  }

  /** The changes on the error's line or, failing that, in the statement or member that it is in. */
  near({ file, position }: Place): Change[] {
    const same = this.#byLine.get(`${file} ${this.project.overlay.lines(file).lineAt(position)}`) ?? [];
    const source = this.project.program.getSourceFile(file);
    const holder = source && ts.findAncestor(nodeAt(source, position), isStatementOrMember);
    if (same.length > 0 || holder === undefined) return same;
    const inside = new Set(this.#within(holder));
    return this.changes.filter((change) => inside.has(change));
  }
}

function isStatementOrMember(node: ts.Node): boolean {
  return ts.isStatement(node) || ts.isClassElement(node);
}

/** The project's own declarations of the names in a node. A class or a module is left to its members. */
function declarationsBehind({ checker, program }: Project, node: ts.Node): ts.Node[] {
  return descendants(node, ts.isIdentifier)
    .flatMap((name) => targetOf(checker, name)?.declarations ?? [])
    .filter((one) => !ts.isClassLike(one) && !ts.isSourceFile(one) && !ts.isModuleDeclaration(one))
    .filter((one) => !isExternal(program, one));
}
