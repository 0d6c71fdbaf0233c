// What it takes for one receiver to hold `unknown`.
import { whereIs, type Project } from "../../../src/analysis/project.js";
import { isExported, referencesTo } from "../../../src/analysis/references.js";
import { contains, hasModifier, isAmbient, isDecorated } from "../../../src/analysis/syntax.js";
import { isAnyOrUnknown, isExternal, membersOf, overloadsOf, targetOf } from "../../../src/analysis/types.js";
import { sum } from "../../../src/base/collections.js";
import { messageOf } from "../../../src/base/refusal.js";
import { ts } from "../../../src/compilers/ts.js";
import { annotate } from "../../../src/editing/annotate.js";
import { NotHere } from "../../../src/editing/change.js";
import type { Draft } from "../../../src/editing/draft.js";
import { namesIn } from "../../../src/editing/unused-imports.js";
import { parametersBehind } from "../../../src/flow/implementations.js";
import { membersAbove, membersBelow, ownerOf } from "../../../src/flow/members.js";
import { stateCallOf } from "../../../src/frameworks/known.js";
import { isReadByFramework } from "../../../src/frameworks/read-types.js";
import { mayRetype } from "../../../src/surface/public-surface.js";
import { barrierAt } from "../../../src/transform/transform.js";
import { Attempt } from "../attempt.js";
import { rewriteUse, rewritingOf } from "../rewrite.js";
import { elementTypeNodeOf, isReceiver, type Receiver } from "./find.js";
import { elementReaders, readersOf } from "./readers.js";

export interface Widening {
  readonly draft: Draft;
  /** The written type that gives way to `unknown`. */
  readonly type: ts.TypeNode | undefined;
  readonly reads: readonly ts.Expression[];
  /** How many of the reads lose their type and go through a helper. */
  readonly cost: number;
  /** The receivers that get the value next, and so must take `unknown` too. */
  readonly needs: readonly Receiver[];
}

/** `refusal` completes a sentence that begins with the receiver's name. */
export type Plan = Widening | { readonly refusal: string };

/** A failure at one receiver leaves it as it is, and the others go on. */
export function planFor(project: Project, receiver: Receiver): Plan {
  try {
    return plan(project, receiver);
  } catch (error) {
    if (error instanceof NotHere) return { refusal: "is read where no helper can be imported" };
    return { refusal: `could not be followed, which is a fault in the transform (${messageOf(error)})` };
  }
}

function plan(project: Project, receiver: Receiver): Plan {
  const refusal = refusalOf(project, receiver);
  if (refusal !== undefined) return { refusal };
  const at = (node: ts.Node): string => whereIs(project, node);
  const whole = readersOf(project, receiver);
  const { reads, lost } = elementTypeNodeOf(receiver) ? elementReaders(project, whole) : whole;
  if (lost) return { refusal: `is needed with its type at ${at(lost)}` };

  const isDeclared = writtenTypeOf(project, receiver) !== undefined || !isUntypedVariable(project, receiver);
  const rewriting = rewritingOf(project);
  const attempts = reads.map((read) => rewriteUse(rewriting, read, { isDeclared }));
  const stuck = attempts.find(
    ({ isHopeless, draft, use }) => isHopeless || (!draft.isEmpty && barrierAt(project, use)),
  );
  if (stuck) return { refusal: `is needed with its type at ${at(stuck.use)}` };
  const relatives = relativesOf(project, receiver).filter((one) => !takesAnything(project, one));
  const fixed = relatives.find((one) => !isReceiver(one));
  if (fixed) return { refusal: `is needed with its type at ${at(fixed)}` };

  const all = new Attempt(project, receiver);
  all.adopt(attempts);
  if (isDeclared) widen(all.draft, receiver);
  return {
    draft: all.draft,
    type: writtenTypeOf(project, receiver),
    reads,
    cost: sum(attempts.map((one) => one.reads)),
    needs: [...all.obstacles.flatMap((one) => one.receiver ?? []), ...relatives.filter(isReceiver)],
  };
}

function refusalOf(project: Project, receiver: Receiver): string | undefined {
  const { checker } = project;
  if (isExternal(project.program, receiver) || isAmbient(receiver)) return "is declared for code outside the project";
  if (barrierAt(project, receiver)) return "must not be edited";
  if (ts.isParameter(receiver) && overloadsOf(checker, receiver.parent).length > 1) return "belongs to an overload";
  if (membersOf(checker.getTypeAtLocation(receiver)).some((one) => one.isTypeParameter())) return "is generic";
  if (isReadByFramework(project, receiver)) return "has a type that a framework reads";
  if (!mayRetype(project, receiver, true)) return "is given to the package's users with its type";
  const owner = ownerOf(receiver);
  const isHidden = hasModifier(receiver, ts.SyntaxKind.PrivateKeyword) || ts.isPrivateIdentifier(receiver.name);
  if (owner && (isDecorated(receiver) || isDecorated(owner)) && !isHidden)
    return "may be read by a template or a framework";
  const type = writtenTypeOf(project, receiver);
  const orphan = type && namesIn(type).find((name) => isOnlyUse(project, name, type));
  return orphan && `is the only use of the type \`${orphan.text}\``;
}

/** A type that was written for this one place would be left behind as dead code. */
function isOnlyUse(project: Project, name: ts.Identifier, type: ts.TypeNode): boolean {
  const symbol = targetOf(project.checker, name);
  const declaration = symbol?.declarations?.[0];
  if (symbol === undefined || declaration?.getSourceFile() !== name.getSourceFile()) return false;
  if (isExported(project, declaration) && !ts.isTypeParameterDeclaration(declaration)) return false;
  return referencesTo(project, symbol).every((use) => use.parent === declaration || contains(type, use));
}

/** A parameter's value also reaches those that stand in for it, and a field is one with those that it overrides. */
function relativesOf(project: Project, receiver: Receiver): ts.Node[] {
  const isParameter = ts.isParameter(receiver) || ts.isNamedTupleMember(receiver);
  const suppliers = isParameter ? parametersBehind(project, receiver) : [];
  if (ts.isNamedTupleMember(receiver) || ts.isVariableDeclaration(receiver) || ts.isBindingElement(receiver))
    return suppliers;
  return [...suppliers, ...membersAbove(project, receiver), ...membersBelow(project, receiver)];
}

function takesAnything({ checker }: Project, declaration: ts.Node): boolean {
  return isAnyOrUnknown(checker.getTypeAtLocation(ts.isNamedTupleMember(declaration) ? declaration.type : declaration));
}

/** `let failure;` takes the type of whatever it is given. */
function isUntypedVariable({ checker }: Project, receiver: Receiver): boolean {
  return ts.isVariableDeclaration(receiver) && isAnyOrUnknown(checker.getTypeAtLocation(receiver.name));
}

function writtenTypeOf({ checker }: Project, receiver: Receiver): ts.TypeNode | undefined {
  if (ts.isBindingElement(receiver)) return stateCallOf(checker, receiver)?.typeArguments?.[0];
  return elementTypeNodeOf(receiver) ?? receiver.type;
}

function widen(draft: Draft, receiver: Receiver): void {
  const type = writtenTypeOf(draft.project, receiver);
  if (type) {
    // A union that is laid out over several lines begins on a line of its own.
    const gap = type.getSourceFile().text.slice(type.pos, type.getStart());
    if (/^\s*\n\s*$/.test(gap) && !ts.isBindingElement(receiver)) draft.splice(type, type.pos, type.end, " unknown");
    else draft.replace(type, "unknown");
  } else if (ts.isBindingElement(receiver)) {
    const callee = stateCallOf(draft.project.checker, receiver)?.expression ?? receiver;
    draft.splice(callee, callee.end, callee.end, "<unknown>");
  } else if (!ts.isNamedTupleMember(receiver) && !ts.isPropertySignature(receiver) && receiver.initializer) {
    annotate(draft, receiver, "unknown");
  }
}
