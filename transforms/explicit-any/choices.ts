// What to try in place of one loose type, best first.
import type { Project } from "../../src/analysis/project.js";
import { returnedExpressions } from "../../src/analysis/returns.js";
import {
  bare,
  hasModifier,
  isConst,
  isDecorated,
  isEmptyValue,
  isFunctionWithBody,
  isInlineFunction,
} from "../../src/analysis/syntax.js";
import { hasFlags, isAbsent, isAny, membersOf, presentMembersOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { callersOf } from "../../src/flow/callers.js";
import { insertedInto } from "../../src/flow/elements.js";
import { isHolder, referencesOf, type Holder } from "../../src/flow/holders.js";
import { builtInCalledBy } from "../../src/flow/library.js";
import { isFromOutside } from "../../src/flow/unseen.js";
import { valuesOf } from "../../src/flow/values.js";
import { isInSchema, isReadByFramework } from "../../src/frameworks/read-types.js";
import { isAnonymous, unionOf, UNKNOWN, VOID, type Candidate } from "../../src/inference/candidates.js";
import { collectionTypesOf } from "../../src/inference/elements.js";
import { contractOf } from "../../src/inference/evidence.js";
import { givenBy, infer, type Given } from "../../src/inference/inference.js";
import { signatureFrom } from "../../src/inference/shapes.js";
import { isTable } from "../../src/inference/tables.js";
import { takesAnything, usageOf, usageOfHolder, type Usage } from "../../src/inference/usage.js";
import { isPublic } from "../../src/surface/public-surface.js";
import type { Reason } from "./reasons.js";
import { isRightAsItIs, partsAt, type Site } from "./sites.js";

/** The annotation goes, and the compiler infers the type. */
export const INFERRED: Candidate = { types: [], text: () => "" };

export interface Choices {
  readonly candidates: readonly Candidate[];
  /** Why the site stays, if none of them compiles. */
  readonly otherwise: Reason;
}

const plain = (text: string): Candidate => ({ types: [], text: () => text });
const none = (otherwise: Reason): Choices => ({ candidates: [], otherwise });

export function choicesFor(project: Project, site: Site): Choices {
  const { owner, spelling, path } = site;
  if (isRightAsItIs(site)) return none("any-is-right");
  if (ts.isTypeAliasDeclaration(owner) && owner.type === site.node && spelling === "any") return none("any-alias");
  if (isInSchema(project, site.node)) return none("framework-reads");
  if (/^(String|Number|Boolean)$/.test(spelling))
    return { candidates: [plain(spelling.toLowerCase())], otherwise: "no-evidence" };
  if (spelling === "Object") return { candidates: [plain("object"), UNKNOWN], otherwise: "no-evidence" };
  const choices =
    ts.isFunctionLike(owner) && owner.type === site.whole && !ts.isIndexSignatureDeclaration(owner)
      ? forResult(project, site, owner)
      : isHolder(owner) && path.length === 0
        ? forHolder(project, site, owner)
        : forPart(project, site);
  if (spelling === "Function") return { ...choices, candidates: choices.candidates.filter((one) => one !== UNKNOWN) };
  // `unknown` is emitted as Object, as `any` was.
  const isEmitted = path.length === 0 && isReadByFramework(project, owner);
  return isEmitted
    ? { candidates: choices.candidates.filter((one) => one === UNKNOWN), otherwise: "framework-reads" }
    : choices;
}

function forHolder(project: Project, { spelling, node, whole }: Site, holder: Holder): Choices {
  const inferred = infer(project, holder);
  if (inferred === undefined) return none("no-evidence");
  const { given, usage, mayBeUnknown } = inferred;
  const collected = node === whole ? collectionTypesOf(project, holder) : [];
  const candidates = [...collected, ...inferred.candidates];
  // The callback of an `any` gets its types from there, once that has one.
  const isWaiting = ts.isParameter(holder) && isCallbackOfAny(project, holder.parent);
  const unknown = mayBeUnknown && !usage.isLostSightOf && !isWaiting ? [UNKNOWN] : [];
  const isWhole = node === whole;
  const hasContract = ts.isParameter(holder) && contractOf(project, holder).length > 0;
  if (hasContract && isWhole && isInlineFunction(holder.parent) && project.checker.getContextualType(holder.parent))
    return { candidates: [INFERRED, ...candidates, ...unknown], otherwise: "no-evidence" };
  if (!hasContract && (given.unchecked.length > 0 || isDecorated(holder)))
    return { candidates: unknown, otherwise: sourceReason(project, given) };
  if (spelling === "Function")
    return {
      candidates: [...candidates, ...(usage.calls.length > 0 ? signatureFrom(project, usage.calls) : [])],
      otherwise: "no-evidence",
    };

  const start =
    ts.isVariableDeclaration(holder) && isConst(holder) && holder.initializer ? bare(holder.initializer) : undefined;
  if (start && isWhole && !given.isDerived && given.exact.length > 0 && !isEmptyValue(start))
    return { candidates: [INFERRED, ...candidates], otherwise: "no-evidence" };
  const literal = "initializer" in holder && holder.initializer;
  const isSaidAlready =
    literal && isWhole && ts.isLiteralExpression(literal) && given.widened.every((type) => type === given.widened[0]);
  if (isSaidAlready && !given.isPending) return { candidates: [INFERRED, ...candidates], otherwise: "no-evidence" };
  // A callback that takes `unknown` shuts out every callback that takes less.
  if (ts.isParameter(holder) && ts.isFunctionOrConstructorTypeNode(holder.parent))
    return {
      candidates: given.exact.length > 0 && !given.isPending ? unionOf(project.checker, given.widened) : [],
      otherwise: "no-evidence",
    };
  // Its author meant it to take anything. The values that happen to reach it here do not say otherwise.
  const isOpen =
    isIndifferent(usage) &&
    !hasContract &&
    collected.length === 0 &&
    (given.isFromTests ||
      given.widened.some(isAnonymous) ||
      (isPublic(project, holder) && !ts.isPropertyDeclaration(holder)));
  const isUndecided = given.isPending && candidates.length === 0 && !isIndifferent(usage);
  return {
    candidates: isOpen ? unknown : [...candidates, ...(isUndecided ? [] : unknown)],
    otherwise: given.isPending ? "unchecked-source" : "no-evidence",
  };
}

function forResult(project: Project, site: Site, fn: ts.SignatureDeclaration): Choices {
  const { checker } = project;
  const calls = callersOf(project, fn).calls.map(({ node }) => node);
  const isRead = !takesAnything(usageOf(project, calls));
  const unknown = !isRead && site.isContained && !site.isKey ? [UNKNOWN] : [];
  if (!isFunctionWithBody(fn) || fn.body === undefined || fn.asteriskToken)
    return { candidates: unknown, otherwise: site.isContained ? "no-evidence" : "generic-argument" };
  const returned = returnedExpressions(fn);
  const isAsync = hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
  if (returned.length === 0 && site.path.length === Number(isAsync))
    return { candidates: [VOID, ...unknown], otherwise: "no-evidence" };
  const given = givenBy(project, returned, fn);
  const inner = isAsync ? { ...site, path: site.path.slice(1) } : site;
  const parts = given.widened.flatMap((type) =>
    partsAt(inner, isAsync ? (checker.getAwaitedType(type) ?? type) : type),
  );
  const isSure = given.unchecked.length === 0 && !given.isPending && !parts.some(isAny);
  const last = ts.isBlock(fn.body) ? fn.body.statements.at(-1) : undefined;
  const ends =
    inner.path.length === 0 && last && !ts.isReturnStatement(last) && !ts.isThrowStatement(last)
      ? [[], [checker.getUndefinedType()]]
      : [[]];
  const found = isSure ? ends.flatMap((end) => unionOf(checker, [...parts, ...end])) : [];
  return {
    candidates: [...found, ...(given.isPending ? [] : unknown)],
    otherwise: isSure ? "no-evidence" : sourceReason(project, given),
  };
}

/** An `any` inside a type: by the wholes that reach the declaration, and by what is put into it. */
function forPart(project: Project, site: Site): Choices {
  const { checker } = project;
  const { owner, path, isKey } = site;
  const made = ts.isCallOrNewExpression(owner) && isHolder(owner.parent) ? owner.parent : undefined;
  const holder = isHolder(owner) ? owner : made;
  const madeName = ts.isCallOrNewExpression(owner) ? builtInCalledBy(project, owner)?.name : undefined;
  const isMap = made !== undefined && (madeName === "Map" || madeName === "WeakMap");
  const isCollection = isMap || ["Set", "Promise", "Array"].includes(madeName ?? "");
  const isContained = site.isContained && (holder === owner || !ts.isCallOrNewExpression(owner) || isCollection);
  if (holder === undefined) {
    const isPlain =
      isContained &&
      !isKey &&
      (path.length > 0 || ts.isIndexSignatureDeclaration(owner)) &&
      !ts.isExpressionWithTypeArguments(owner);
    return isPlain ? { candidates: [UNKNOWN], otherwise: "no-evidence" } : none("generic-argument");
  }
  const isRest = ts.isParameter(holder) && holder.dotDotDotToken !== undefined;
  const wantsKeys = isKey || (isMap && (owner as ts.NewExpression).typeArguments?.[0] === site.whole);
  const isElement = path.length === (made ? 0 : 1);
  const wholes = givenBy(project, made ? [] : valuesOf(project, holder).values, holder);
  const inserted = givenBy(project, isElement ? insertedInto(referencesOf(project, holder), wantsKeys) : [], holder);
  const usage = usageOfHolder(project, holder);
  const isEmpty = (type: ts.Type): boolean => hasFlags(type, ts.TypeFlags.Never);
  const carried = wholes.widened
    .filter((type) => !membersOf(type).every(isAbsent))
    .map((type) => (isRest ? [type] : partsAt(site, type)));
  const parts = [...carried.flat().filter((type) => !isEmpty(type)), ...inserted.widened];
  // A literal's members do not show in its index type, so a record that is given one may hold more than is seen.
  const isSeenWhole = carried.every(
    (some, index) => some.length > 0 || wholes.widened[index]?.getProperties().length === 0,
  );
  const isSure =
    isSeenWhole &&
    [wholes, inserted].every(({ unchecked, isPending }) => unchecked.length === 0 && !isPending) &&
    !parts.some(isAny);
  const readsParts = !takesAnything(
    usageOf(project, [...usage.elements, ...(path.length > 0 ? recordReads(checker, site, usage) : [])]),
  );
  const isOpen =
    !readsParts && (isRest || isPublic(project, holder) || wholes.isFromTests) && inserted.widened.length === 0;
  const demanded = made ? [] : usage.demands.flatMap((type) => unionOf(checker, partsAt(site, type)));
  const found = isSure && !isOpen && !isDecorated(holder) ? [...unionOf(checker, parts), ...demanded.slice(0, 1)] : [];
  const unknown =
    isContained &&
    !readsParts &&
    !inserted.isPending &&
    !(wantsKeys && isTable(checker.getTypeAtLocation(site.node.parent)))
      ? [UNKNOWN]
      : [];
  const unchecked = { ...wholes, unchecked: [...wholes.unchecked, ...inserted.unchecked] };
  return {
    candidates: [...found, ...unknown],
    otherwise:
      unchecked.unchecked.length > 0
        ? sourceReason(project, unchecked)
        : isContained
          ? "no-evidence"
          : "generic-argument",
  };
}

/** A record's values are read as its members too. */
function recordReads(checker: ts.TypeChecker, { whole }: Site, { members }: Usage): ts.Expression[] {
  return presentMembersOf(checker.getTypeFromTypeNode(whole)).some(isTable) ? [...members.values()].flat() : [];
}

function isCallbackOfAny({ checker }: Project, { parent }: ts.SignatureDeclaration): boolean {
  return ts.isCallExpression(parent) && isAny(checker.getTypeAtLocation(parent.expression));
}

function isIndifferent(usage: Usage): boolean {
  return takesAnything(usage) && usage.hints.length === 0;
}

function sourceReason(project: Project, { unchecked }: Given): Reason {
  return unchecked.some((value) => isFromOutside(project, value)) ? "boundary" : "unchecked-source";
}
