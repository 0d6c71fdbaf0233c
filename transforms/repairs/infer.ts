// Gives a type to what is implicitly `any`, by what its uses show.
import type { Project } from "../../src/analysis/project.js";
import { bare, isAccess, isDecorated, isNullishLiteral } from "../../src/analysis/syntax.js";
import { declarationOf, hasFlags, isAbsent, isAny, isExternal, membersOf } from "../../src/analysis/types.js";
import { groupBy, unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { annotate, annotateReturn } from "../../src/editing/annotate.js";
import { Draft } from "../../src/editing/draft.js";
import { operand, unionText } from "../../src/editing/type-text.js";
import {
  elementEvidence,
  keyEvidence,
  parameterEvidence,
  thisEvidence,
  valueEvidence,
  type Evidence,
  type Holder,
} from "./evidence.js";
import { mentionIfPublic, type Complaint, type Repair, type Repairer } from "./repair.js";

const IMPLICIT_ANY = new Set([7005, 7006, 7008, 7019, 7031, 7034]);
const [IMPLICIT_THIS, NO_INDEX_SIGNATURE, IMPLICIT_RESULT] = [2683, 7053, 7010];
/** More alternatives than this are a sign that the evidence is not about one type. */
const MOST_ALTERNATIVES = 3;

/** One type that might be written. False if it has no good name there. */
type Option = (draft: Draft) => boolean;

export const inferTypes: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (complaint) => subjectOf(project, complaint))].flatMap(([declaration, own]): Repair[] => {
    if (declaration === undefined || isExternal(project.program, declaration)) return [];
    if (
      project.tsconfigOf(declaration.getSourceFile().fileName).options.emitDecoratorMetadata &&
      isDecorated(declaration)
    )
      return [];
    for (const option of optionsFor(project, declaration, own)) {
      const draft = new Draft(project);
      if (!option(draft)) continue;
      mentionIfPublic(draft, declaration, "is no longer `any`");
      const change = draft.finish(declaration);
      const variant = change.edits.map(({ text }) => text).join("");
      const admitsAbsence = /^\?|\b(null|undefined)$/.test(variant);
      const repair: Repair = {
        subject: declaration,
        variant,
        kind: "infer",
        change,
        declaration,
        admitsAbsence,
        complaints: own,
      };
      if (!isTried(repair)) return [repair];
    }
    return [];
  });

/** The declaration whose missing type the error is about. */
function subjectOf({ checker }: Project, { code, message, node }: Complaint): ts.Node | undefined {
  if (code === IMPLICIT_THIS)
    return ts.findAncestor(node, (one) => ts.isFunctionDeclaration(one) || ts.isFunctionExpression(one));
  if (code === IMPLICIT_RESULT) return ts.isFunctionLike(node) ? node : node.parent;
  const holderOf = (reference: ts.Node): Holder | undefined => {
    const target = ts.isExpression(reference) ? bare(reference) : reference;
    const declaration = declarationOf(checker, ts.isPropertyAccessExpression(target) ? target.name : target);
    const holds = declaration && (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration));
    return holds && !declaration.type && !ts.isForOfStatement(declaration.parent.parent) ? declaration : undefined;
  };
  if (IMPLICIT_ANY.has(code)) {
    const owner = ts.findAncestor(node, (one) =>
      ts.isParameter(one) || ts.isPropertySignature(one)
        ? true
        : one === node || ts.isBindingElement(one) || ts.isBindingName(one)
          ? false
          : "quit",
    );
    return owner ?? holderOf(node);
  }
  if (code === NO_INDEX_SIGNATURE) {
    const holder = isAccess(node) ? holderOf(node.expression) : undefined;
    return holder?.initializer && ts.isObjectLiteralExpression(holder.initializer) ? holder : undefined;
  }
  // Under strictNullChecks, `[]` is `never[]` and `null` is just `null`.
  if (!/type '(never(\[\])?|null|undefined)'/.test(message)) return undefined;
  const call =
    ts.isCallExpression(node.parent) && isAccess(node.parent.expression)
      ? node.parent.expression.expression
      : undefined;
  const holder = [node, call, isAccess(node) ? node.expression : undefined]
    .map((one) => one && holderOf(one))
    .find((one) => one?.initializer && startsEmpty(one.initializer));
  return holder;
}

function startsEmpty(initializer: ts.Expression): boolean {
  return isNullishLiteral(initializer) || isEmptyArray(initializer);
}

function isEmptyArray(node: ts.Node | undefined): boolean {
  return node !== undefined && ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

function optionsFor(project: Project, declaration: ts.Node, complaints: readonly Complaint[]): Option[] {
  const { checker } = project;
  const options = (evidence: Evidence, write: (draft: Draft, type: string) => void, orUnknown = true): Option[] =>
    [...evidence.map((types) => simplified(checker, types)), ...(orUnknown ? [[checker.getUnknownType()]] : [])].map(
      (types) => (draft) => {
        const text = types.length > 0 ? unionText(draft, types, declaration) : undefined;
        if (text !== undefined) write(draft, text);
        return text !== undefined;
      },
    );
  const withoutUndefined = (type: string): string => type.replace(/ \| undefined$/, "");

  if (ts.isParameter(declaration)) {
    const isPattern = !ts.isIdentifier(declaration.name);
    const write = (draft: Draft, type: string): void =>
      annotate(
        draft,
        declaration,
        declaration.dotDotDotToken
          ? `${operand(type)}[]`
          : declaration.questionToken || (declaration.initializer && !isNullishLiteral(declaration.initializer))
            ? withoutUndefined(type)
            : type,
      );
    const initial =
      declaration.initializer && isNullishLiteral(declaration.initializer)
        ? [checker.getTypeAtLocation(declaration.initializer)]
        : [];
    // In a type, a parameter has no uses to go by, and `unknown` would bind every implementation.
    const hasBody = "body" in declaration.parent && declaration.parent.body !== undefined;
    return options(
      parameterEvidence(project, declaration).map((types) => (types.length > 0 ? [...types, ...initial] : [])),
      write,
      !isPattern && hasBody,
    );
  }
  if (ts.isPropertySignature(declaration)) return options([], (draft, type) => annotate(draft, declaration, type));
  if (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) {
    const { initializer } = declaration;
    if (isEmptyArray(initializer))
      return options(elementEvidence(project, declaration), (draft, type) =>
        annotate(draft, declaration, `${operand(type)}[]`),
      );
    if (initializer && ts.isObjectLiteralExpression(initializer)) {
      const byNumber =
        keyEvidence(project, declaration).every((key) => hasFlags(key, ts.TypeFlags.NumberLike)) &&
        initializer.properties.length === 0;
      const write = (draft: Draft, type: string): void =>
        annotate(draft, declaration, `Record<${byNumber ? "number" : "string"}, ${type}>`);
      return options(elementEvidence(project, declaration), write, initializer.properties.length === 0);
    }
    const evidence = valueEvidence(project, declaration);
    const assignedFirst = initializer
      ? []
      : evidence.map((types) => types.filter((type) => !hasFlags(type, ts.TypeFlags.Undefined)));
    return options([...assignedFirst, ...evidence], (draft, type) => annotate(draft, declaration, type));
  }
  if (
    complaints.some(({ code }) => code === IMPLICIT_THIS) &&
    (ts.isFunctionDeclaration(declaration) || ts.isFunctionExpression(declaration))
  ) {
    const { pos, length } = declaration.parameters;
    return options(thisEvidence(project, declaration), (draft, type) =>
      draft.splice(declaration, pos, pos, `this: ${type}${length > 0 ? ", " : ""}`, -0.95),
    );
  }
  if (!ts.isFunctionLike(declaration)) return [];
  // A signature whose result nobody reads.
  return options([[checker.getVoidType()]], (draft, type) => annotateReturn(draft, declaration, type), false);
}

/** Drops the types that another one covers. Empty if what is left is no good answer. */
function simplified(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type[] {
  const all = unique(types);
  const covers = (wide: ts.Type, narrow: ts.Type): boolean =>
    wide !== narrow && !isAbsent(narrow) && checker.isTypeAssignableTo(narrow, wide);
  const isNamed = (type: ts.Type): boolean => type.aliasSymbol !== undefined || type.isClassOrInterface();
  const beats = (a: ts.Type, b: ts.Type): boolean =>
    covers(a, b) && (!covers(b, a) || (isNamed(a) === isNamed(b) ? all.indexOf(a) < all.indexOf(b) : isNamed(a)));
  const kept = all.filter((type) => !all.some((other) => beats(other, type)));
  const present = kept.filter((type) => !membersOf(type).every(isAbsent));
  return all.some(isAny) || present.length === 0 || present.length > MOST_ALTERNATIVES ? [] : kept;
}
