// Writes the members of a parameter: in place while they fit on its line, and as an interface otherwise.
import type { Project } from "../../analysis/project.js";
import { siblingStatements } from "../../analysis/syntax.js";
import { capitalise } from "../../base/words.js";
import { ts } from "../../compilers/ts.js";
import { annotate, annotateInLines } from "../../editing/annotate.js";
import type { Draft } from "../../editing/draft.js";
import { topLevelName } from "../../editing/names.js";
import { knownName } from "../../flow/callers.js";
import { membersOfParameter } from "../../inference/members.js";
import { lineOf, linesOf, memberTexts } from "../../inference/object-text.js";
import type { Option } from "./options.js";

const LONGEST_IN_PLACE = 50;

export function objectTypesFor(project: Project, parameter: ts.ParameterDeclaration): Option[] {
  const members = membersOfParameter(project, parameter);
  let texts: readonly string[] = [];
  const text = (draft: Draft, at: ts.Node): string | undefined => {
    texts = memberTexts(draft, at, members) ?? [];
    return lineOf(draft, at, texts);
  };
  const write = (draft: Draft, type: string): void => {
    if (type.length <= LONGEST_IN_PLACE) return annotate(draft, parameter, type);
    const lines = linesOf(draft, parameter, texts);
    annotateInLines(draft, parameter, declareAbove(draft, parameter, lines) ?? lines.join("\n"));
  };
  return [{ candidate: { types: [], text }, write }];
}

/** Undefined where there is no good place or name for it. */
function declareAbove(draft: Draft, parameter: ts.ParameterDeclaration, lines: readonly string[]): string | undefined {
  const fn = parameter.parent;
  const statement = ts.findAncestor(fn, (node) => siblingStatements(node) !== undefined);
  const owner = knownName(draft.project.checker, fn)?.text;
  // A type parameter would not be in scope there.
  const isGeneric = ts.findAncestor(fn, (node) =>
    node === statement?.parent ? "quit" : (node as ts.ClassLikeDeclaration).typeParameters !== undefined,
  );
  if (statement === undefined || owner === undefined || isGeneric) return undefined;
  const suffix = /^[A-Z]/.test(owner) && !ts.isConstructorDeclaration(fn) ? "Props" : "Options";
  const name = topLevelName(draft.project, fn.getSourceFile(), `members ${parameter.pos}`, [
    capitalise(owner) + suffix,
  ]);
  const isFirst = siblingStatements(statement)?.[0] === statement;
  const gap = isFirst || /^[^\n]*\n\s*\n/.test(statement.getFullText()) ? [] : [""];
  draft.insertAbove(statement, [...gap, `interface ${name} {`, ...lines.slice(1), ""]);
  return name;
}
