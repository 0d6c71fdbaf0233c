import type { Project } from "../../analysis/project.js";
import type { ts } from "../../compilers/ts.js";
import type { Change } from "../../editing/change.js";

/** A compiler error, at the node that it is reported on. */
export interface Complaint {
  readonly code: number;
  readonly message: string;
  readonly node: ts.Node;
  /** True if a repair has brought it. */
  readonly isBrought?: boolean;
}

/** A change that is meant to remove errors, and keeps behaviour. Whether it pays is for the compiler to say. */
export interface Repair {
  /** The code that it is about and the form that it takes, which together tell it from every other. */
  readonly subject: ts.Node;
  readonly variant: string;
  readonly kind: "guard" | "widen" | "infer";
  readonly change: Change;
  /** The declaration whose type changes. */
  readonly declaration?: ts.Node | undefined;
  /** True if a function now takes null or undefined: as a parameter, a prop, or a member of an object that callers spell out. */
  readonly admitsAbsentArgument?: boolean;
  /** True if the type is that of the values which it holds, and no guess, so that an error in a use is the use's own. */
  readonly isCertain?: boolean;
  /** Where errors may be moved: how many it may bring that nothing mends. */
  readonly mayLeave?: number;
  /** True if it shows that the value is never absent, so that no type need admit that. */
  readonly isAtSource?: boolean;
  /** The value that it guards, which may point at a bug. */
  readonly doubted?: ts.Expression;
  /** True if it would be better informed once other repairs are made. */
  readonly canWait?: boolean;
  readonly complaints: readonly Complaint[];
}

/** `isTried` names the repairs that have been tried in vain, so that the next best is offered. */
export type Repairer = (
  project: Project,
  complaints: readonly Complaint[],
  isTried: (repair: Pick<Repair, "subject" | "variant">) => boolean,
) => Repair[];
