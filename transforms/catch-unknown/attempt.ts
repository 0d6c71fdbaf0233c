// What comes of trying to rewrite one use.
import type { Project } from "../../src/analysis/project.js";
import type { ts } from "../../src/compilers/ts.js";
import { Draft } from "../../src/editing/draft.js";
import type { Helper } from "../../src/editing/helper-modules.js";
import type { Reason } from "./reasons.js";
import type { Receiver } from "./receivers/find.js";

export type Binding = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

export interface Obstacle {
  readonly node: ts.Node;
  readonly reason: Reason;
  readonly detail: string;
  /** The obstacle is gone once this takes `unknown`. */
  readonly receiver?: Receiver | undefined;
}

/** A value that becomes `unknown`. */
export interface Value {
  /** The field that it was read from, or undefined for the thrown value itself. */
  readonly field?: string;
  /** True while it has a real type, so that the checker cannot tell how `unknown` would be narrowed. */
  readonly isDeclared: boolean;
}

export interface Rewriting {
  readonly project: Project;
  /** Whether a message becomes text where its type is inferred. Set once it has failed to compile as it is. */
  readonly storesText: boolean;
  /** Rewrites the uses of a variable that the value is put in. */
  readonly follow: (binding: Binding, value: Value) => Attempt[];
}

export class Attempt {
  readonly use: ts.Node;
  readonly draft: Draft;
  readonly obstacles: Obstacle[] = [];
  /** How many reads now go through a helper. */
  reads = 0;
  /** The field of the value that the use reads. */
  field: string | undefined;
  /** True if the use has a cast, and so compiles even if it is left as it is. */
  isCast = false;

  constructor(project: Project, use: ts.Node) {
    this.use = use;
    this.draft = new Draft(project);
  }

  /** Whether it needs more than receivers that take `unknown`. */
  get isHopeless(): boolean {
    return this.obstacles.some(({ receiver }) => receiver === undefined);
  }

  block(node: ts.Node, reason: Reason, detail = "", receiver?: Receiver): void {
    this.obstacles.push({ node, reason, detail, receiver });
  }

  /** Passes `node` to a helper. */
  call(node: ts.Expression, helper: Helper): void {
    this.draft.wrap(node, `${this.draft.helper(node, helper)}(`, ")");
  }

  /** Takes over the attempts at other uses, which then stand or fall with this one. */
  adopt(others: readonly Attempt[]): void {
    for (const other of others.filter(({ isCast, obstacles }) => !isCast || obstacles.length === 0)) {
      this.draft.adopt(other.draft);
      this.obstacles.push(...other.obstacles);
      this.reads += other.reads;
    }
  }
}
