// The code that reads what a receiver holds.
import { nodesIn } from "../../../src/analysis/node-index.js";
import type { Project } from "../../../src/analysis/project.js";
import {
  asExpression,
  identifiersNamed,
  isExported,
  isNaming,
  localUses,
  referencesTo,
} from "../../../src/analysis/references.js";
import { accessedName, isAccess, isInlineFunction, isInType, nameOf } from "../../../src/analysis/syntax.js";
import { isAnyOrUnknown, presentMembersOf, targetOf, typeArgumentsOf } from "../../../src/analysis/types.js";
import { ts } from "../../../src/compilers/ts.js";
import { demandOn } from "../demand.js";
import type { Receiver } from "./find.js";
import { ownerOf } from "./members.js";

export interface Readers {
  readonly reads: readonly ts.Expression[];
  /** A place where the value goes out of sight. */
  readonly lost: ts.Node | undefined;
}

/** Methods of a list that neither give an element nor call back with one. */
const BLIND_MEMBERS = /^(length|push|unshift|join|includes|indexOf)$/;
const VISITING_METHODS = /^(forEach|map|flatMap|some|every|findIndex)$/;
const TAKING_METHODS = /^(pop|shift|at)$/;

export function readersOf(project: Project, receiver: Receiver): Readers {
  const { checker } = project;
  if (ts.isNamedTupleMember(receiver)) return { reads: [], lost: undefined };
  const isField = ts.isPropertyDeclaration(receiver) || ts.isPropertySignature(receiver);
  const own = isField ? [] : usesOfName(project, receiver);
  const fieldUses = ownerOf(receiver) ? usesOfField(project, receiver) : [];
  const elements = fieldUses.filter(ts.isBindingElement);
  const reads = [...own, ...fieldUses.filter(ts.isExpression), ...elements.flatMap((one) => localUses(checker, one))];
  const isPattern = ({ name }: Receiver): boolean => ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name);
  return { reads: reads.filter((read) => !isInType(read)), lost: [receiver, ...elements].find(isPattern) };
}

/** The reads of a list's elements, given the reads of the list. */
export function elementReaders({ checker }: Project, list: Readers): Readers {
  const readsThrough = (use: ts.Expression): ts.Expression[] | undefined => {
    const { parent } = use;
    if (ts.isForOfStatement(parent)) {
      const [variable] = ts.isVariableDeclarationList(parent.initializer) ? parent.initializer.declarations : [];
      return variable && ts.isIdentifier(variable.name) ? localUses(checker, variable) : undefined;
    }
    if (!isAccess(parent)) return takesAnyList(checker, use) ? [] : undefined;
    const name = accessedName(parent);
    if (name === undefined) return [parent];
    if (BLIND_MEMBERS.test(name)) return [];
    const call = parent.parent;
    if (!ts.isCallExpression(call)) return undefined;
    if (TAKING_METHODS.test(name)) return [call];
    const [visitor] = call.arguments;
    if (!VISITING_METHODS.test(name) || visitor === undefined || !isInlineFunction(visitor)) return undefined;
    const [element] = visitor.parameters;
    if (element === undefined) return [];
    return ts.isIdentifier(element.name) && !element.type ? localUses(checker, element) : undefined;
  };
  const found = new Map(list.reads.map((use) => [use, readsThrough(use)]));
  return {
    reads: [...found.values()].flatMap((reads) => reads ?? []),
    lost: list.lost ?? list.reads.find((use) => found.get(use) === undefined),
  };
}

/** Whether the list is only tested or written, or goes where a list of anything will do. */
function takesAnyList(checker: ts.TypeChecker, use: ts.Expression): boolean {
  const demand = demandOn(checker, use);
  const wanted = checker.getContextualType(use);
  if (demand.kind === "anything") return demand.place === undefined || wanted !== undefined;
  const [element] = wanted ? typeArgumentsOf(checker, wanted) : [];
  return element !== undefined && isAnyOrUnknown(element);
}

function usesOfName(
  project: Project,
  receiver: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): ts.Expression[] {
  const { checker } = project;
  const isShared = ts.isVariableDeclaration(receiver) && isExported(project, receiver);
  const symbol = isShared ? targetOf(checker, receiver.name) : undefined;
  if (symbol === undefined) return localUses(checker, receiver);
  return referencesTo(project, symbol)
    .filter((use) => !isNaming(use))
    .map(asExpression);
}

/** Each `a.field`, `a["field"]` and `{ field } = a`, through whatever type `a` has the field. */
function usesOfField(project: Project, field: Receiver): ts.Node[] {
  const { checker } = project;
  const name = nameOf(field) ?? "";
  const isField = (symbol: ts.Symbol | undefined): boolean => symbol?.declarations?.includes(field) ?? false;
  const hasField = (holder: ts.Node): boolean =>
    presentMembersOf(checker.getTypeAtLocation(holder)).some((type) =>
      isField(checker.getApparentType(type).getProperty(name)),
    );
  if (ts.isPrivateIdentifier(field.name)) {
    const accesses = nodesIn(field.getSourceFile(), ts.isPropertyAccessExpression);
    return accesses.filter((one) => one.name.text === name && isField(checker.getSymbolAtLocation(one.name)));
  }
  const named = identifiersNamed(project, name).flatMap((use): ts.Node[] => {
    const { parent } = use;
    if (ts.isPropertyAccessExpression(parent))
      return parent.name === use && hasField(parent.expression) ? [parent] : [];
    const isKey = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === use;
    return isKey && hasField(parent.parent) ? [parent] : [];
  });
  const quoted = project.files
    .flatMap((file) => nodesIn(file, ts.isElementAccessExpression))
    .filter((one) => accessedName(one) === name && hasField(one.expression));
  return [...named, ...quoted];
}
