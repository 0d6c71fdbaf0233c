// The repairs that a search has made so far. Each was found in the state that the earlier ones left, but is kept as a
// change of the state that the search began with, so that any of them can be taken out again.
import { nameOf } from "../analysis/syntax.js";
import { uniqueBy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import type { Applied } from "../editing/apply.js";
import { placeOf, type Change, type Place } from "../editing/change.js";
import { editKey, type Edit } from "../editing/edits.js";
import type { Repair } from "./repairers/repair.js";

export interface Step {
  readonly key: string;
  readonly kind: Repair["kind"];
  readonly change: Change;
  /** The keys of the repairs of old errors that it is made for: itself, or those that brought the errors it mends. */
  readonly roots: readonly string[];
  /** The keys of the errors that it is meant to remove. */
  readonly mends: readonly string[];
  /** The keys of the statements that those are in. */
  readonly statements: readonly string[];
  /** As its repair says. */
  readonly isCertain: boolean;
  readonly mayLeave: number;
  /** The key of the declaration whose type it changes and, if that is a parameter, of its function. */
  readonly declares: string | undefined;
  readonly parameterOf: string | undefined;
  /** The names of those two. */
  readonly names: readonly string[];
  /** True if it, or a step that led to it, lets a parameter take an absent value. */
  readonly admitsAbsentArgument: boolean;
  readonly round: number;
}

export function toBase({ texts }: Applied, { file, position }: Place): Place {
  return { file, position: texts.get(file)?.toOriginal(position) ?? position };
}

/** The same for a node in every round. */
export function keyOfNode(edits: Applied, node: ts.Node): string {
  const { file, position } = toBase(edits, placeOf((node as { name?: ts.Node }).name ?? node));
  return `${file} ${position} ${node.kind}`;
}

export function declaredBy(
  edits: Applied,
  { declaration }: Pick<Repair, "declaration">,
): Pick<Step, "declares" | "parameterOf" | "names"> {
  const fn = declaration && ts.isParameter(declaration) ? declaration.parent : undefined;
  // That is what a call of the function resolves to.
  const holder = fn && (fn.name || ts.isCallSignatureDeclaration(fn) ? fn : fn.parent);
  return {
    declares: declaration && keyOfNode(edits, declaration),
    parameterOf: holder && keyOfNode(edits, holder),
    names: [declaration, holder].flatMap((node) => (node && nameOf(node)) ?? []),
  };
}

/** Undefined if the change edits text that an earlier step wrote. A later search can make it. */
export function rebased(change: Change, edits: Applied, earlier: readonly Step[]): Change | undefined {
  const isOwnText = ({ file, start, end }: Edit): boolean => edits.texts.get(file)?.isOriginal(start, end) ?? true;
  if (!change.edits.every(isOwnText)) return undefined;
  // A name that an earlier step imported or declared must outlive that step.
  const words = new Set(
    change.edits.flatMap(({ file, text }) => (text.match(/[\w$]+/g) ?? []).map((word) => `${file} ${word}`)),
  );
  const lenders = earlier.map((step) => step.change);
  const borrowed = lenders.flatMap(({ imports }) => imports.filter(({ file, local }) => words.has(`${file} ${local}`)));
  const imports = uniqueBy([...change.imports, ...borrowed], (need) => JSON.stringify(need));
  const names = new Set([...imports.map(({ name }) => name), ...[...words].map((word) => word.replace(/.* /, ""))]);
  const homes = new Set([
    ...change.edits.map(({ file }) => file),
    ...imports.map(({ from }) => ("file" in from ? from.file : "")),
  ]);
  const declarer = lenders.find(({ declarations }) =>
    declarations.some(({ file, name }) => homes.has(file) && names.has(name)),
  );
  return {
    ...change,
    sites: change.sites.map((site) => toBase(edits, site)),
    edits: change.edits.map((edit) => {
      const start = toBase(edits, { file: edit.file, position: edit.start }).position;
      return { ...edit, start, end: start + edit.end - edit.start, order: edit.start + rankOf(edit) };
    }),
    imports,
    declarations: [...(declarer?.declarations ?? []), ...change.declarations],
    review: change.review.map((one) => ({
      ...one,
      ...toBase(edits, one),
      ...(one.origin && { origin: toBase(edits, one.origin) }),
    })),
  };
}

/** Squeezes an edit's order into (0, 0.5), so that it comes before the earlier text that begins at its place. */
function rankOf({ order = 0 }: Edit): number {
  return 0.25 + (Math.sign(order) * Math.log2(1 + Math.abs(order))) / 256;
}

/** Orders the edits by where their text now begins, which is the scale that `rebased` uses for new ones. */
export function reordered(steps: readonly Step[], edits: Applied): Step[] {
  const starts = new Map([...edits.texts.values()].flatMap((text) => [...text.starts()]));
  return steps.map((step) => ({
    ...step,
    change: {
      ...step.change,
      edits: step.change.edits.map((edit) => ({ ...edit, order: (starts.get(editKey(edit)) ?? 0) + 0.5 })),
    },
  }));
}
