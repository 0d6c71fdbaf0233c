// An object literal whose members start as `null`, `[]` or `{}` can hold nothing else there. Its holder gets a type.
import type { Project } from "../../analysis/project.js";
import {
  accessedName,
  bare,
  dressed,
  isAccess,
  isAssignment,
  isEmptyValue,
  isNullishLiteral,
  nameOf,
} from "../../analysis/syntax.js";
import { declarationOf, inheritedMembers, isAny, isExternal, presentMembersOf } from "../../analysis/types.js";
import { groupBy, isPresent } from "../../base/collections.js";
import { ts } from "../../compilers/ts.js";
import { annotateInLines } from "../../editing/annotate.js";
import { insertedInto } from "../../flow/elements.js";
import { referencesOf } from "../../flow/holders.js";
import { assignedTo } from "../../flow/uses.js";
import { isReadByFramework } from "../../frameworks/read-types.js";
import { isAnonymous, listOf, mapped, unionOf, UNKNOWN, type Candidate } from "../../inference/candidates.js";
import { MOST_MEMBERS, objectText, spelledOut } from "../../inference/object-text.js";
import { usageOfHolder } from "../../inference/usage.js";
import { widenedTypeOf } from "../../inference/widened.js";
import { each, nextRepair } from "./options.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

type Variable = ts.VariableDeclaration | ts.PropertyDeclaration;

const ABOUT_EMPTY = /[tT]ype '(never(\[\])?|null|undefined|\{\})'/;

export const typeLiterals: Repairer = (project, complaints, isTried) =>
  [...groupBy(complaints, (one) => holderBehind(project, one))].flatMap(([holder, own]): Repair[] => {
    if (!holder?.initializer || isExternal(project.program, holder) || isReadByFramework(project, holder)) return [];
    const { checker } = project;
    const inherited = ts.isPropertyDeclaration(holder) ? inheritedMembers(checker, holder) : [];
    const wanted = [
      ...inherited.map((one) => withoutReadonly(checker.getTypeOfSymbol(one))),
      ...usageOfHolder(project, holder).demands,
    ]
      .flatMap(presentMembersOf)
      .map((type) => checker.getAwaitedType(type) ?? type);
    const shape = shapeOf(project, holder.initializer, referencesOf(project, holder));
    const candidates = [
      ...wanted
        .filter((type) => !isAnonymous(type) && type.getProperties().length > 0)
        .flatMap((type) => unionOf(checker, [type])),
      ...(shape ? [shape] : []),
    ];
    const options = each(candidates, (draft, type) => annotateInLines(draft, holder, type));
    return nextRepair(project, { subject: holder, declaration: holder, complaints: own }, options, isTried);
  });

/** React declares `state` as `Readonly<State>`, and a class states it as `State`. */
function withoutReadonly(type: ts.Type): ts.Type {
  return (type.aliasSymbol?.name === "Readonly" ? type.aliasTypeArguments?.[0] : undefined) ?? type;
}

/** The holder of which the erring code writes to a member, or calls a method of one. */
function holderBehind({ checker }: Project, { node, message }: Complaint): Variable | undefined {
  if (!ABOUT_EMPTY.test(message)) return undefined;
  const field = node.parent;
  if (ts.isPropertyDeclaration(field) && field.name === node && !field.type) return field;
  const use = ts.findAncestor(node, (one) =>
    ts.isStatement(one) ? "quit" : isAssignment(one) || ts.isCallExpression(one),
  );
  const around = use && (isAssignment(use) ? use.left : (use as ts.CallExpression).expression);
  for (const start of [isAccess(node) ? node : undefined, around]) {
    for (let part = start; part && isAccess(part); part = bare(part.expression)) {
      const whole = bare(part.expression);
      const holder = declarationOf(checker, ts.isPropertyAccessExpression(whole) ? whole.name : whole);
      const isVariable = holder && (ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder));
      const value = isVariable && !holder.type && ts.isIdentifier(holder.name) ? holder.initializer : undefined;
      if (isVariable && value && ts.isObjectLiteralExpression(value) && value.properties.length > 0) return holder;
    }
  }
  return undefined;
}

/** The type of a start value, with what the uses put into its empty parts. */
export function shapeOf(project: Project, start: ts.Expression, uses: readonly ts.Expression[]): Candidate | undefined {
  const { checker } = project;
  const typeOf = (values: readonly ts.Expression[]): Candidate | undefined => {
    const types = values.map((value) => widenedTypeOf(checker, value));
    const known = types.filter((type) => !isAny(type));
    if (known.length === 0) return UNKNOWN;
    return known.every(isAnonymous) && known.every((type) => type.getCallSignatures().length === 0)
      ? spelledOut(checker, known)[0]
      : unionOf(checker, known)[0];
  };
  if (isNullishLiteral(start)) {
    const assigned = uses.flatMap(assignedTo);
    return assigned.length === 0 ? UNKNOWN : typeOf([...assigned, start]);
  }
  if (isEmptyValue(start)) {
    const element = typeOf(insertedInto(uses));
    return (
      element &&
      (ts.isArrayLiteralExpression(start) ? listOf(element) : mapped(element, (text) => `Record<string, ${text}>`))
    );
  }
  if (!ts.isObjectLiteralExpression(start)) return typeOf([start]);
  const members = start.properties.map((property) => {
    const name = nameOf(property) ?? "";
    const value = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : undefined;
    const reads = uses
      .map((use) => dressed(use).parent)
      .filter(isAccess)
      .filter((access) => accessedName(access) === name);
    const type = value && name !== "" ? shapeOf(project, value, reads) : undefined;
    return type && { name, isOptional: false, candidates: [type] };
  });
  if (!members.every(isPresent)) return undefined;
  return members.length > MOST_MEMBERS ? undefined : { types: [], text: (draft, at) => objectText(draft, at, members) };
}
