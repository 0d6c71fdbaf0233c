// The types that the project gives to a name elsewhere, and those that have the members which the code reads.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { identifiersNamed } from "../analysis/references.js";
import { nameOf } from "../analysis/syntax.js";
import { isAnyOrUnknown, isExternal } from "../analysis/types.js";
import { append, groupBy } from "../base/collections.js";
import { capitalise } from "../base/words.js";
import { ts } from "../compilers/ts.js";
import { isHolder } from "../flow/holders.js";

/** The DOM has a type of each of these names, which an application seldom means. */
const EVERYDAY_WORDS =
  /^(comment|text|selection|range|notification|location|history|plugin|screen|report|lock|cache|permissions|node)$/;

/** Commonest first, and those in the same file count most. A type that is itself called so comes last. */
export function typesNamedLike(project: Project, name: string, near: ts.Node, isOnlyNear: boolean): ts.Type[] {
  const { checker } = project;
  const written = identifiersNamed(project, name.replace(/^_+/, "")).flatMap((identifier) => {
    const { parent } = identifier;
    const node = isHolder(parent) && parent.name === identifier && "type" in parent ? parent.type : undefined;
    const type = node && checker.getTypeFromTypeNode(node).getNonNullableType();
    // A shape that is spelled out belongs to its one place.
    return type && !isAnyOrUnknown(type) && !ts.isTypeLiteralNode(node)
      ? Array.from({ length: node.getSourceFile() === near.getSourceFile() ? 3 : Number(!isOnlyNear) }, () => type)
      : [];
  });
  const commonest = [...groupBy(written, (type) => type)]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([type]) => type);
  const called = checker.resolveName(capitalise(name), near, ts.SymbolFlags.Type, false);
  const target = called && called.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(called) : called;
  const isChance = target?.declarations?.some((one) => isExternal(project.program, one)) && EVERYDAY_WORDS.test(name);
  const own = target && !isChance && checker.getDeclaredTypeOfSymbol(target);
  return [...commonest, ...(own && !isAnyOrUnknown(own) ? [own] : [])];
}

/** The project's classes, interfaces and object types that declare one of these members. */
export function typesDeclaring(project: Project, members: readonly string[]): ts.Type[] {
  const byMember = project.memo.once(typesDeclaring, () => {
    const index = new Map<string, ts.Node[]>();
    for (const file of project.files) {
      const holders = [
        ...nodesIn(file, ts.isClassDeclaration),
        ...nodesIn(file, ts.isInterfaceDeclaration),
        ...nodesIn(file, ts.isTypeAliasDeclaration),
      ];
      for (const holder of holders.filter(({ typeParameters }) => typeParameters === undefined)) {
        const body = ts.isTypeAliasDeclaration(holder) ? holder.type : holder;
        for (const member of (body as { members?: readonly ts.Node[] }).members ?? [])
          append(index, nameOf(member) ?? "", holder);
      }
    }
    return index;
  });
  return [...new Set(members.flatMap((member) => byMember.get(member) ?? []))].map((holder) =>
    project.checker.getTypeAtLocation(holder),
  );
}
