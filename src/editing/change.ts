// What a transform hands back.
import { unique } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import type { ts } from "../compilers/ts.js";
import type { Edit } from "./edits.js";

/** An offset in a file, as it was when the transform read it. */
export interface Place {
  readonly file: string;
  readonly position: number;
}

/** Something found in one state of the files. It is given a line when the state that the reader sees is known. */
export type Found<T extends Place> = T & { readonly overlay: Overlay };

export interface Skip extends Place {
  /** A stable code. */
  readonly reason: string;
  /** What is in the way, and what to do. */
  readonly message: string;
  /** True if what is in the way is wrong in itself, so that it is also listed among the possible bugs. */
  readonly isPossibleBug?: boolean;
}

export interface Review extends Place {
  readonly message: string;
  /** True for one of the intended changes of behaviour, which `--safe-only` withholds. */
  readonly changesBehaviour: boolean;
  /** What the report groups it under. By default that is its message, less the code that it quotes. */
  readonly kind?: string;
  /** Puts the entries of one kind in order, highest first. */
  readonly weight?: number;
  /** For a possible bug: where the absent value comes from. */
  readonly origin?: Place;
  /** For one whose origin is no place in the project: equal for those that are one and the same. */
  readonly sameAs?: string;
}

export const POSSIBLE_BUG = "possible-bug";
export const COMMON_CAUSE = "common-cause";
/** An export's type changes for a package's users: in a way that may stop their code compiling, or to say what was so. */
export const BREAKING_CHANGE = "breaking-change";
export const EXPORTED_TYPE = "exported-type";

/** A compiler error that changes have caused, placed in the text before them. */
export interface Fault extends Place {
  readonly length: number;
  readonly code: number;
  readonly message: string;
  /** True for a syntax error, behind which the compiler reports no other. */
  readonly isSyntax?: boolean;
}

/** The codes of faults that no compiler reports: a change in a type that a tool reads, or that a package's users rely on. */
export const SCHEMA_DIFFERS = -1;
export const BREAKS_USERS = -2;

export interface ImportNeed {
  readonly file: string;
  /** The path of a file of the project, or a specifier to use as it is. */
  readonly from: { readonly file: string } | { readonly specifier: string };
  readonly name: string;
  readonly local: string;
  readonly typeOnly: boolean;
  /** True for `import type` whatever the habit of the file. */
  readonly isMarked?: boolean;
  /** Set if it holds only where another change creates the module: what to add there, and what to do if none does. */
  readonly ifShared?: { readonly declarations: readonly DeclarationNeed[]; readonly otherwise: Needs };
}

export type Needs = Pick<Change, "imports" | "declarations">;

/** A declaration to add to a helper module or, where nothing can be imported, to the end of the file that uses it. */
export interface DeclarationNeed {
  readonly file: string;
  readonly name: string;
  /** In two-space indents, with double quotes and semicolons. It is restyled to suit the project. */
  readonly source: string;
  /** The first lines of the file, should it have to be created. */
  readonly header: string;
  /** A file whose style to follow. */
  readonly styleOf: string;
  /** It comes after those of a lower rank, or of none. */
  readonly rank?: number;
}

/** Edits, over any number of files, that stand or fall together. */
export interface Change {
  /** The sites that it converts. */
  readonly sites: readonly Place[];
  readonly edits: readonly Edit[];
  readonly imports: readonly ImportNeed[];
  readonly declarations: readonly DeclarationNeed[];
  readonly review: readonly Review[];
  /** Exported names whose declarations change, to warn of their use in files that the compiler does not see. */
  readonly exposes?: readonly string[];
  /** For the report's table of brands. */
  readonly brand?: { readonly kind: string; readonly constructorCalls: number };
  /** Whether an error that only later flags bring is a true finding of this change, and no reason to take it back. */
  readonly reveals?: (fault: Fault) => boolean;
  /** How likely the change is to be the cause of an error far from its edits. It spares a search by bisection. */
  readonly explains?: (fault: Fault) => boolean | "surely";
  /** Files whose emitted code it is meant to change though it does not edit them, as where a value was inlined. */
  readonly rewrites?: readonly string[];
  /** True for the work of the user's own codemod, which may mean to change a type that a tool reads. */
  readonly isUsersOwn?: true;
  /** What to try in its place if it causes errors. Undefined gives the sites up. */
  readonly retry?: (faults: readonly Fault[]) => readonly Outcome[] | undefined;
}

export type Outcome = Change | Skip;

export function isSkip(outcome: Outcome): outcome is Skip {
  return "reason" in outcome;
}

export function isChange(outcome: Outcome): outcome is Change {
  return !isSkip(outcome);
}

export function placeOf(node: ts.Node): Place {
  const file = node.getSourceFile();
  return { file: file.fileName, position: node.getStart(file) };
}

/** Thrown when a helper or a guard is asked for where it would change what the code does. The site is skipped. */
export class NotHere extends Error {
  readonly reason: "no-imports-here" | "error-text-read";

  constructor(reason: "no-imports-here" | "error-text-read") {
    super(reason);
    this.reason = reason;
  }
}

/** The edits of several changes, as one that has nothing to fall back on. */
export function together(changes: readonly Change[]): Change {
  return {
    sites: changes.flatMap(({ sites }) => sites),
    edits: changes.flatMap(({ edits }) => edits),
    imports: unique(changes.flatMap(({ imports }) => imports)),
    declarations: unique(changes.flatMap(({ declarations }) => declarations)),
    review: changes.flatMap(({ review }) => review),
  };
}
