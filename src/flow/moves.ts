// Where an absent value can be on its way, and how that way can end.
import { ts } from "../compilers/ts.js";
import type { Absent } from "./conditions.js";
import type { Holder } from "./holders.js";
import type { Receiver } from "./receivers.js";
import type { Invocation } from "./uses.js";

/** What is around the absent value, outermost first: a promise, a collection, or an object that has it as `.name`. */
export type Layer = "promise" | "element" | `.${string}`;

export interface Carried {
  readonly absent: Absent;
  readonly within: readonly Layer[];
}

export interface AtValue extends Carried {
  readonly kind: "value";
  readonly at: ts.Expression;
}

export interface AtHolder extends Carried {
  readonly kind: "holder";
  readonly at: Receiver;
  /** The declaration or the target of the assignment that puts it there. */
  readonly put?: ts.Node;
  /** For a parameter: the call that passes it. */
  readonly call?: Invocation;
}

export interface End {
  readonly kind: "copes" | "throws" | "unknown";
  readonly at: ts.Node;
  /** Completes "the value …". */
  readonly what: string;
  /** True if the compiler would reject an absent value there. */
  readonly isRejected: boolean;
  /** True for a test or a default, by which the authors show that they expect it. */
  readonly isMeant?: true;
  /** True if every falsy value would do the same there. */
  readonly asksTruthOnly?: boolean;
  /** True if the project's own code may have the value after that, out of the analysis's sight. */
  readonly isLost?: true;
}

/** Where the value is next, or how it ends. */
export type Move = AtValue | AtHolder | End;

export const copes = (at: ts.Node, what: string, isRejected = false): End => ({ kind: "copes", at, what, isRejected });
export const expects = (at: ts.Node, what: string): End => ({ ...copes(at, what), isMeant: true });
export const unknown = (at: ts.Node, what: string, isRejected = false): End => ({
  kind: "unknown",
  at,
  what,
  isRejected,
});

export const lost = (at: ts.Node, what: string, isRejected = false): End => ({
  ...unknown(at, what, isRejected),
  isLost: true,
});

export const GIVES_NAN = "is computed with";

/** Whether the program goes wrong there, loudly or not. */
export function isHarm({ kind, what }: End): boolean {
  return kind === "throws" || what === GIVES_NAN;
}

export const valueAt = (at: ts.Expression, { absent, within }: Carried): AtValue => ({
  kind: "value",
  at,
  absent,
  within,
});
export const holderAt = (at: Receiver, { absent, within }: Carried): AtHolder => ({
  kind: "holder",
  at,
  absent,
  within,
});
export const wrapped = (layer: Layer, { absent, within }: Carried): Carried => ({ absent, within: [layer, ...within] });
export const inner = ({ absent, within }: Carried): Carried => ({ absent, within: within.slice(1) });

/** For a holder that is filled where it is declared. */
export function filled(holder: Holder, carried: Carried): AtHolder {
  return { ...holderAt(holder, carried), ...(!isInParameter(holder) && { put: holder }) };
}

export function isInParameter(holder: Holder): boolean {
  return ts.isParameter(ts.isBindingElement(holder) ? ts.walkUpBindingElementsAndPatterns(holder) : holder);
}
