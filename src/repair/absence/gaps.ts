// Where a written type lacks the null or undefined that a value has: in the type itself, or in a part of it.
import type { Project } from "../../analysis/project.js";
import { absenceOf, isAnyOrUnknown, presentMembersOf, valueParameters } from "../../analysis/types.js";
import { ts } from "../../compilers/ts.js";
import { declared, promisedBy, type Admitted, type Target } from "../../editing/admit.js";

export interface Gap {
  readonly target: Target;
  readonly value: Admitted;
}

const DEEPEST = 3;

/** Undefined if the two differ in more than that. `actual` is the target's type where its type parameters are filled in. */
export function gapsBetween(
  project: Project,
  given: ts.Type,
  target: Target,
  actual?: ts.Type,
  depth = 0,
): Gap[] | undefined {
  const { checker } = project;
  const written = target.type
    ? checker.getTypeFromTypeNode(target.type)
    : checker.getTypeAtLocation(target.declaration);
  const wanted = actual ?? written;
  if (isAnyOrUnknown(wanted) || isAnyOrUnknown(given)) return [];
  const { options } = project.tsconfigOf(target.declaration.getSourceFile().fileName);
  const { questionToken } = target.declaration as Partial<ts.ParameterDeclaration>;
  const isOptional = questionToken && (ts.isParameter(target.declaration) || !options.exactOptionalPropertyTypes);
  const has = absenceOf(given);
  const takes = absenceOf(wanted);
  const own: Gap[] = [
    ...(has.null && !takes.null ? [{ target, value: "null" } as const] : []),
    ...(has.undefined && !(isOptional || absenceOf(written).undefined)
      ? [{ target, value: "undefined" } as const]
      : []),
  ];
  const isGeneric = actual === undefined && presentMembersOf(wanted).some((one) => one.isTypeParameter());
  const misfits = presentMembersOf(given).filter((one) => !isGeneric && !checker.isTypeAssignableTo(one, wanted));
  if (misfits.length === 0) return own;
  const [misfit] = misfits;
  const [only, other] = presentMembersOf(wanted);
  if (depth >= DEEPEST || misfits.length > 1 || !misfit || !only || other) return undefined;
  const inner = innerGaps(project, misfit, only, target, depth + 1);
  return inner?.length ? [...own, ...inner] : undefined;
}

function innerGaps(
  project: Project,
  given: ts.Type,
  wanted: ts.Type,
  target: Target,
  depth: number,
): Gap[] | undefined {
  const { checker } = project;
  const promised = promisedBy(target.type);
  if (promised) {
    const awaited = checker.getAwaitedType(given);
    return awaited && awaited !== given
      ? gapsBetween(project, awaited, { ...target, type: promised }, undefined, depth)
      : undefined;
  }
  const [offered] = given.getCallSignatures();
  const [asked, overload] = wanted.getCallSignatures();
  if (offered && asked) return overload ? undefined : signatureGaps(project, offered, asked, depth);
  if (checker.isArrayLikeType(wanted) || wanted.getProperties().length === 0) return undefined;
  return allOf(
    wanted.getProperties().map((member) => {
      const theirs = given.getProperty(member.name);
      const [declaration] = member.declarations ?? [];
      if (theirs === undefined) return member.flags & ts.SymbolFlags.Optional ? [] : undefined;
      const type = checker.getTypeOfSymbol(theirs);
      if (checker.isTypeAssignableTo(type, checker.getTypeOfSymbol(member))) return [];
      if (declaration === undefined) return undefined;
      const part =
        ts.isFunctionLike(declaration) && !ts.isAccessor(declaration)
          ? { declaration, type: undefined }
          : declared(declaration);
      return gapsBetween(project, type, part, checker.getTypeOfSymbol(member), depth);
    }),
  );
}

/** What a function returns must fit what is asked of it, and the other way round for its parameters. */
function signatureGaps(project: Project, offered: ts.Signature, asked: ts.Signature, depth: number): Gap[] | undefined {
  const { checker } = project;
  const theirs = offered.getDeclaration() as ts.SignatureDeclaration | undefined;
  const ours = asked.getDeclaration() as ts.SignatureDeclaration | undefined;
  if (theirs === undefined || ours === undefined) return undefined;
  const result = asked.getReturnType();
  const isIgnored =
    (result.flags & ts.TypeFlags.Void) !== 0 || checker.isTypeAssignableTo(offered.getReturnType(), result);
  return allOf([
    isIgnored
      ? []
      : gapsBetween(project, offered.getReturnType(), { declaration: ours, type: ours.type }, undefined, depth),
    ...valueParameters(theirs).map((parameter, index) =>
      index < asked.parameters.length && parameter.type
        ? gapsBetween(project, asked.getTypeParameterAtPosition(index), declared(parameter), undefined, depth)
        : [],
    ),
  ]);
}

function allOf(parts: readonly (readonly Gap[] | undefined)[]): Gap[] | undefined {
  return parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? []);
}
