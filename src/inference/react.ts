// React's own names for what is rendered and for a forwarded reference, which the compiler spells out member by member.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { followAlias, membersOf, typeArgumentsOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";
import { typeName } from "../editing/type-text.js";
import { joined, unionOf, type Candidate } from "./candidates.js";

/** Nothing, unless the project imports React. */
export function reactType({ files, checker }: Project, name: string): Candidate[] {
  const specifiers = files
    .flatMap((file) => nodesIn(file, ts.isImportDeclaration))
    .map(({ moduleSpecifier }) => moduleSpecifier);
  const react = specifiers.find((one) => ts.isStringLiteral(one) && one.text === "react");
  const module = react && checker.getSymbolAtLocation(react);
  const exported = module && checker.tryGetMemberInModuleExports(name, module);
  return exported ? [{ types: [], text: (draft, at) => typeName(draft, followAlias(checker, exported), at) }] : [];
}

export function isRendered({ parent }: ts.Expression): boolean {
  return ts.isJsxExpression(parent) && !ts.isJsxAttribute(parent.parent);
}

export function isRefAttribute({ parent }: ts.Expression): boolean {
  return ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent) && parent.parent.name.getText() === "ref";
}

/** The type of the element whose `ref` attribute one of these uses is. */
export function referredBy(checker: ts.TypeChecker, uses: readonly ts.Expression[]): Candidate[] {
  const wanted = uses.filter(isRefAttribute).flatMap((use) => checker.getContextualType(use) ?? []);
  const holders = wanted.flatMap(membersOf).filter((type) => type.getSymbol()?.name === "RefObject");
  return unionOf(
    checker,
    holders.flatMap((type) => typeArgumentsOf(checker, type)).map((type) => type.getNonNullableType()),
  );
}

export function forwardedRef(project: Project, uses: readonly ts.Expression[]): Candidate[] {
  return referredBy(project.checker, uses).flatMap((element) =>
    reactType(project, "ForwardedRef").map((ref) =>
      joined([ref, element], ([name, argument]) => `${name}<${argument}>`),
    ),
  );
}
