// Why an await may never end.
import { whereIs, type Project } from "../analysis/project.js";
import { shorten } from "../base/words.js";
import type { ts } from "../compilers/ts.js";

const SENTENCES = {
  endless: "The work goes round with no way out",
  polls: "The work loops until other code changes …",
  signal: "The work waits for …, which other code must bring about",
  later: "The work may be held until …, which would now come after it",
  slot: "The work queues behind …, which would hold its place until the work is done",
  itself: "The work waits for …, which would now wait for the work",
  unknown: "The work waits for …, and the code does not show what ends that",
} as const;

export interface Hindrance {
  readonly kind: keyof typeof SENTENCES;
  /** What the work waits for. */
  readonly node: ts.Node;
}

export function describeHindrance(project: Project, { kind, node }: Hindrance): string {
  return `${SENTENCES[kind].replace("…", () => `\`${shorten(node.getText(), 40)}\``)} (${whereIs(project, node)}).`;
}
