import type { Project } from "../../src/analysis/project.js";
import type { ts } from "../../src/compilers/ts.js";
import type { Change } from "../../src/editing/change.js";

/** A compiler error, at the node that it is reported on. */
export interface Complaint {
  readonly code: number;
  readonly message: string;
  readonly node: ts.Node;
}

/** A change that is meant to remove errors, and keeps behaviour. Whether it pays is for the compiler to say. */
export interface Repair {
  /** Equal for the same repair of the same code. */
  readonly key: string;
  readonly kind: "guard" | "widen" | "infer";
  readonly change: Change;
  /** The declaration whose type changes. */
  readonly declaration?: ts.Node;
  readonly complaints: readonly Complaint[];
}

/** `isBanned` names the repairs that have been tried in vain, so that the next best is offered. */
export type Repairer = (
  project: Project,
  complaints: readonly Complaint[],
  isBanned: (key: string) => boolean,
) => Repair[];

export function keyOf(node: ts.Node, variant: string): string {
  return `${node.getSourceFile().fileName} ${node.getStart()} ${node.end} ${variant}`;
}
