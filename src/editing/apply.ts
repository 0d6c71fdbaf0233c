import type { Project } from "../analysis/project.js";
import { cached, groupBy, unique, uniqueBy } from "../base/collections.js";
import type { Origin, Overlay } from "../base/overlay.js";
import { relativePath } from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import type { Change, DeclarationNeed, ImportNeed, Needs, Place } from "./change.js";
import { EditedText, editKey, inTextOrder, type Edit } from "./edits.js";
import { importEdits } from "./imports.js";
import { restyled, styleOf } from "./style.js";
import { fileListEdits } from "./tsconfig-edits.js";

/** The files after some changes, with the way back to the positions before them. */
export interface Applied {
  readonly overlay: Overlay;
  readonly texts: ReadonlyMap<string, EditedText>;
}

export function applyEdits(overlay: Overlay, edits: readonly Edit[]): Applied {
  const byFile = groupBy(uniqueBy(edits, editKey), ({ file }) => file);
  const texts = new Map([...byFile].map(([file, own]) => [file, new EditedText(overlay.read(file) ?? "", own)]));
  const edited = overlay.with(
    [...texts].map(([file, { text }]) => [file, text]),
    texts,
  );
  return { overlay: edited, texts };
}

/** Tells where a place in one state of the files is in an earlier or a later one. */
export function tracer(from: Overlay, to: Overlay): (place: Place) => number {
  const back = ancestry(from);
  const forth = ancestry(to);
  const undone = back.filter((step) => !forth.includes(step));
  const done = forth.filter((step) => !back.includes(step));
  return ({ file, position }) => {
    const common = undone.reduce((at, { moves }) => moves.get(file)?.toOriginal(at) ?? at, position);
    return done.reduceRight((at, { moves }) => moves.get(file)?.toEdited(at) ?? at, common);
  };
}

/** The steps that led to a state, latest first. */
function ancestry(overlay: Overlay): Origin[] {
  const steps: Origin[] = [];
  for (let step = overlay.origin; step; step = step.overlay.origin) steps.push(step);
  return steps;
}

export function applyChanges(project: Project, changes: readonly Change[]): Applied {
  const needed = needsOf(changes);
  const imports = groupBy(needed.imports, ({ file }) => file);
  const declarations = groupBy(needed.declarations, ({ file }) => file);
  const edits = changes.flatMap((change) => change.edits);
  return applyEdits(project.overlay, [
    ...edits,
    ...[...imports].flatMap(([name, needs]) => {
      const file = project.program.getSourceFile(name);
      return file ? importEdits(project, file, needs) : [];
    }),
    ...[...declarations].map(([file, needs]) =>
      withImports(project, declarationEdit(project, file, needs), imports.get(file)),
    ),
    ...listingEdits(project, unique([...declarations.keys(), ...edits.map(({ file }) => file)])),
  ]);
}

/** A test imports from a new module only if other code needs that too, or it would be built for nothing. */
function needsOf(changes: readonly Change[]): Needs {
  const declarations = changes.flatMap((change) => change.declarations);
  const created = new Set(declarations.map(({ file }) => file));
  const chosen = changes
    .flatMap((change) => change.imports)
    .map(({ ifShared, ...plain }): Needs => {
      if (ifShared === undefined) return { imports: [plain], declarations: [] };
      const isShared = "file" in plain.from && created.has(plain.from.file);
      return isShared ? { imports: [plain], declarations: ifShared.declarations } : ifShared.otherwise;
    });
  return {
    imports: chosen.flatMap((one) => one.imports),
    declarations: [...declarations, ...chosen.flatMap((one) => one.declarations)],
  };
}

/** A composite project must list every file. Where it has no `include`, a new module joins its `files`. */
function listingEdits({ overlay, tsconfigOf }: Project, modules: readonly string[]): Edit[] {
  const created = modules.filter((file) => overlay.read(file) === undefined);
  return [...groupBy(created, tsconfigOf)].flatMap(([{ file, folder, options }, own]) => {
    const text = overlay.read(file) ?? "";
    const paths = own.map((module) => relativePath(folder, module));
    return options.composite && !text.includes('"include"') ? fileListEdits(file, text, paths) : [];
  });
}

/** A new module has no tree to add imports to, so they go into its text. */
function withImports(project: Project, edit: Edit, needs: readonly ImportNeed[] | undefined): Edit {
  if (needs === undefined || project.program.getSourceFile(edit.file)) return edit;
  const file = ts.createSourceFile(edit.file, edit.text, ts.ScriptTarget.Latest, true);
  return { ...edit, text: new EditedText(edit.text, importEdits(project, file, needs)).text };
}

function declarationEdit(project: Project, file: string, needs: readonly DeclarationNeed[]): Edit {
  const [first] = needs;
  const old = project.overlay.read(file);
  const model = project.program.getSourceFile(file) ?? project.program.getSourceFile(first?.styleOf ?? "");
  const style = styleOf(project, model);
  const sources = uniqueBy(needs, ({ name }) => name)
    .sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0))
    .map(({ source }) => `\n${source}\n`);
  const opening = old === undefined ? `${first?.header}\n` : /[\r\n]$/.test(old) ? "" : "\n";
  const end = old?.length ?? 0;
  return {
    file,
    start: end,
    end,
    text: opening.replaceAll("\n", style.newline) + restyled(style, sources.join("")),
    order: 2 ** 33,
  };
}

/** The changes that edit text which an earlier change has replaced, or wrap in another way what it wraps. */
export function overlapping(changes: readonly Change[]): Set<Change> {
  const edits = changes.flatMap((change, rank) => change.edits.map((edit) => ({ ...edit, change, rank })));
  const losers = new Set<Change>();
  const reach = new Map<string, (typeof edits)[number]>();
  for (const edit of inTextOrder(edits)) {
    if (losers.has(edit.change)) continue;
    const last = cached(reach, edit.file, () => edit);
    const wrapsToo = edit.end === last.end && edit.order === last.order && edit.closes !== last.closes;
    const isOnTop = edit.start < last.end && editKey(edit) !== editKey(last);
    const clashes = (isOnTop || wrapsToo) && !losers.has(last.change);
    if (clashes) losers.add((edit.rank >= last.rank ? edit : last).change);
    if (!losers.has(edit.change)) reach.set(edit.file, edit);
  }
  return losers;
}
