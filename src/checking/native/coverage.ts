// Counts identifiers as the type-coverage package does by default: one is uncovered if its type is `any`, and so is the
// type that its place asks for, if it asks for one.
import { SyntaxKind, type Expression, type Node } from "typescript/ast";
import { TypeFlags, type API, type Program, type Type } from "typescript/sync";
import type { FileCoverage } from "../protocol.js";

export function coverageOf(api: API, program: Program, files: readonly string[]): FileCoverage[] {
  const { checker } = program.getProject();
  // An unresolved name has an `any` of another name, and an error of its own.
  const isAny = (type: Type | undefined): boolean =>
    type?.flags === TypeFlags.Any && (type as { intrinsicName?: string }).intrinsicName === "any";
  return files.map((file) => {
    const names: Node[] = [];
    const visit = (node: Node): undefined => {
      if (node.kind === SyntaxKind.Identifier || node.kind === SyntaxKind.ThisKeyword) names.push(node);
      node.forEachChild(visit);
    };
    program.getSourceFile(file)?.forEachChild(visit);
    const types = names.length > 0 ? checker.getTypeAtLocation(names) : [];
    const loose = names.filter((_, index) => isAny(types[index]));
    const wanted =
      loose.length > 0 ? api.batch(...loose.map((name) => checker.getContextualType.gen(name as Expression))) : [];
    return { file, total: names.length, any: wanted.filter((type) => type === undefined || isAny(type)).length };
  });
}
