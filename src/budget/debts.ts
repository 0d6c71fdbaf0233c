// Finds what the budget counts, from syntax alone.
import { nodesIn } from "../analysis/node-index.js";
import { tally } from "../base/collections.js";
import { filesBelow } from "../base/files.js";
import { visibleFiles } from "../base/git.js";
import { Lines } from "../base/lines.js";
import { isDependency, isEditableSource } from "../base/paths.js";
import { directivesIn } from "../compilers/directives.js";
import { parseAlone } from "../compilers/parse.js";
import { ts } from "../compilers/ts.js";
import type { Config } from "../workspace/config-schema.js";
import { globMatcher } from "../workspace/globs.js";
import type { Allowance, Measure } from "./budget-file.js";

export interface Debt {
  readonly measure: Measure;
  /** Counts from 1. */
  readonly line: number;
  readonly description: string;
}

/** Whether the budget counts a file. It goes by the repository, so that no tsconfig's `exclude` is a way round it. */
export function budgetScope(root: string, config: Config): (file: string) => boolean {
  const isExcluded = globMatcher(root, config.budget?.exclude ?? []);
  return (file) =>
    /\.([cm]?[jt]sx?|vue|svelte)$/.test(file) && !isDependency(file.slice(root.length)) && !isExcluded(file);
}

export function budgetedFiles(root: string, inRepository: boolean, config: Config): string[] {
  return (inRepository ? visibleFiles(root) : filesBelow(root)).filter(budgetScope(root, config));
}

export function debtsIn(file: string, text: string, config: Config): Debt[] {
  const directives = directivesIn(file, text).flatMap(({ kind, line, description }) => {
    const measures: Measure[] =
      kind === "nocheck" ? ["ts-nocheck"] : kind === "ignore" ? ["directives", "ts-ignore"] : ["directives"];
    return measures.map((measure) => ({ measure, line: line + 1, description }));
  });
  const tracked = config.budget?.track ?? [];
  if (tracked.length === 0 || !isEditableSource(file)) return directives;
  const source = parseAlone(file, text);
  const lines = new Lines(text);
  const found = {
    any: nodesIn(source, (node): node is ts.Node => node.kind === ts.SyntaxKind.AnyKeyword),
    "non-null": nodesIn(source, ts.isNonNullExpression),
    cast: nodesIn(source, ts.isAssertionExpression).filter(({ type }) => !ts.isConstTypeReference(type)),
  };
  const hatches = [...new Set(tracked)].flatMap((measure) =>
    found[measure].map(({ end }) => ({ measure, line: lines.lineAt(end) + 1, description: "" })),
  );
  return [...directives, ...hatches];
}

export function countsOf(debts: readonly Debt[]): Allowance {
  return Object.fromEntries(tally(debts, ({ measure }) => measure));
}
