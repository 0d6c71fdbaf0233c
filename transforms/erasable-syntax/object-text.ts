// The object that stands for a namespace.
import type { Project } from "../../src/analysis/project.js";
import { asExpression, referencesTo } from "../../src/analysis/references.js";
import { dressed, isConst } from "../../src/analysis/syntax.js";
import { hasFlags, regularOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { typeText } from "../../src/editing/type-text.js";
import type { Member, Namespace } from "./namespace-parts.js";

const LONGEST_LINE = 80;

/** `constant` adds `as const`, `wide` lets literals widen, and `written` annotates the object. */
export type Typing = "constant" | "wide" | "written";

export function typingOf(project: Project, namespace: Namespace): Typing {
  const { checker } = project;
  const { options } = project.tsconfigOf(namespace.last.getSourceFile().fileName);
  // A call narrows or ends the flow only if every name in it has a written type.
  const needsWritten = ({ name }: Member): boolean => {
    const type = checker.getTypeAtLocation(name);
    const steersFlow = (signature: ts.Signature): boolean => {
      const result = signature.getDeclaration().type;
      return (
        result?.kind === ts.SyntaxKind.NeverKeyword ||
        (!!result && ts.isTypePredicateNode(result) && !!result.assertsModifier)
      );
    };
    return (
      hasFlags(type, ts.TypeFlags.UniqueESSymbol) ||
      type.getCallSignatures().some((one) => one.declaration && steersFlow(one))
    );
  };
  if (options.isolatedDeclarations || namespace.members.some(needsWritten)) return "written";
  return namespace.members.some((member) => isWidened(project, member)) ? "wide" : "constant";
}

/** `let size = Limits.max` is a `number` today, and would be a `5` if `Limits` were `as const`. */
function isWidened(project: Project, member: Member): boolean {
  const type = member.symbol && project.checker.getTypeOfSymbol(member.symbol);
  if (type === undefined || regularOf(type) === type) return false;
  return qualifiedUses(project, member).some((use) => {
    const { parent } = dressed(use);
    const isVariable = ts.isVariableDeclaration(parent) && !isConst(parent);
    return (isVariable || ts.isParameter(parent) || ts.isPropertyDeclaration(parent)) && parent.type === undefined;
  });
}

/** The places that say `Namespace.member`. */
function qualifiedUses(project: Project, { symbol }: Member): ts.Expression[] {
  return (symbol ? referencesTo(project, symbol) : []).map(asExpression).filter(ts.isPropertyAccessExpression);
}

export interface ObjectText {
  /** With its colon. */
  readonly annotation: string;
  readonly literal: string;
}

export function objectText(draft: Draft, namespace: Namespace, typing: Typing, indent: string): ObjectText {
  const { members, last } = namespace;
  const { newline, padding, semicolon, indent: step } = draft.style(last);
  const inner = indent + step;
  const braced = (entries: readonly string[], separator: string, ending: string): string => {
    const line = `{${padding}${entries.join(`${separator} `)}${padding}}`;
    if (entries.length === 0) return "{}";
    if (
      !line.includes(newline) &&
      indent.length + namespace.name.length + line.length + "export const  = ".length <= LONGEST_LINE
    )
      return line;
    return ["{", ...entries.map((entry) => inner + entry + ending), `${indent}}`].join(newline);
  };
  const accessor = (head: string, body: string): string =>
    [`${head} {`, inner + step + body + semicolon, `${inner}}`].join(newline);
  const entriesOf = (member: Member): string[] => {
    const name = member.name.text;
    if (!member.isMutable) return [name];
    // The namespace's own code goes on using the variable, so the object must follow it.
    const value = name === "value" ? "next" : "value";
    return [accessor(`get ${name}()`, `return ${name}`), accessor(`set ${name}(${value})`, `${name} = ${value}`)];
  };
  const literal = braced(members.flatMap(entriesOf), ",", ",");
  if (typing !== "written")
    return { annotation: "", literal: typing === "constant" && members.length > 0 ? `${literal} as const` : literal };
  const types = members.map((member) => {
    const { checker } = draft.project;
    const type = isWidened(draft.project, member)
      ? typeText(draft, checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(member.name)), last)
      : undefined;
    return `${member.isMutable ? "" : "readonly "}${member.name.text}: ${type ?? `typeof ${member.name.text}`}`;
  });
  return { annotation: `: ${braced(types, ";", semicolon)}`, literal };
}
