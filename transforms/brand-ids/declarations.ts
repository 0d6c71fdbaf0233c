// Declarations that must agree with each other, whether or not a value passes between them.
import { nodesIn } from "../../src/analysis/node-index.js";
import { spanOf, type Span } from "../../src/analysis/syntax.js";
import { inheritedMembers, isExternal, mayBeAbsent, overloadsOf, valueParameters } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Relations } from "./relations.js";
import { isSlot, type Tagged } from "./tagging.js";

/** Gives the members that implement or override one from outside the project. */
export function relateDeclarations(tagged: Tagged, relations: Relations, file: ts.SourceFile): Span[] {
  const functions = [
    ...nodesIn(file, ts.isFunctionDeclaration),
    ...nodesIn(file, ts.isMethodDeclaration),
    ...nodesIn(file, ts.isConstructorDeclaration),
  ];
  for (const fn of functions) if (fn.body === undefined) relateOverload(tagged, relations, fn);
  return [...nodesIn(file, ts.isClassLike), ...nodesIn(file, ts.isInterfaceDeclaration)]
    .filter(({ heritageClauses }) => heritageClauses)
    .flatMap((owner) => relateMembers(tagged, relations, owner));
}

/** A member and the ones that it implements change together. */
function relateMembers(
  { checker, program }: Tagged,
  relations: Relations,
  owner: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
): Span[] {
  const boundToOutside: Span[] = [];
  const fields = ts.isClassLike(owner)
    ? owner.members
        .filter(ts.isConstructorDeclaration)
        .flatMap(({ parameters }) => parameters.filter((one) => ts.isParameterPropertyDeclaration(one, one.parent)))
    : [];
  for (const member of [...owner.members, ...fields]) {
    for (const base of inheritedMembers(checker, member)) {
      const own = checker.getTypeAtLocation(member);
      const inherited = checker.getTypeOfSymbol(base);
      const declaration = base.declarations?.[0];
      if (declaration && isExternal(program, declaration)) {
        const body =
          (member as { body?: ts.Node }).body ?? (member as { initializer?: { body?: ts.Node } }).initializer?.body;
        boundToOutside.push({ ...spanOf(member), end: body?.pos ?? member.end });
        continue;
      }
      relations.pairing.types(own, inherited, member);
      relations.pairing.types(inherited, own, member);
    }
  }
  return boundToOutside;
}

function relateOverload({ checker }: Tagged, relations: Relations, declaration: ts.SignatureDeclaration): void {
  const body = overloadsOf(checker, declaration).find((one) => "body" in one && one.body);
  if (body === undefined) return;
  const implemented = valueParameters(body);
  // The implementation takes what any of its signatures does, and so follows them and not the other way round.
  const follow = (from: ts.TypeNode | undefined, to: ts.TypeNode | undefined): void => {
    if (from && to)
      relations.pairing.types(checker.getTypeFromTypeNode(from), checker.getTypeFromTypeNode(to), declaration);
  };
  follow(body.type, declaration.type);
  for (const [index, parameter] of valueParameters(declaration).entries()) {
    const { name, type } = parameter;
    const real = implemented[index];
    const a = name.getText();
    const b = real?.name.getText() ?? "";
    if (a === b || /^ids?$/.test(a) || /^ids?$/.test(b)) {
      follow(type, real?.type);
    } else if (real && relations.sourcesAt(parameter).length > 0) {
      // Under another name, the body sorts its arguments out for itself, and this one may be any string.
      const fits = !parameter.questionToken || mayBeAbsent(checker.getTypeAtLocation(real));
      relations.connect(
        ["raw"],
        [...relations.sourcesAt(real), ...(fits ? [] : relations.sourcesAt(parameter))].filter(isSlot),
        undefined,
        declaration,
      );
    }
  }
}
