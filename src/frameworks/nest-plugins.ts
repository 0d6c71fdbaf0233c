// The types that tools read, in a copy of the program that has the same positions.
import type { Project } from "../analysis/project.js";
import { nodeAt } from "../analysis/syntax.js";
import { Reach } from "../analysis/type-reach.js";
import { ts } from "../compilers/ts.js";
import { partsRead, readingsOf } from "./read-types.js";

export function schemaTypesIn(project: Project, checker: ts.TypeChecker, file: ts.SourceFile): { type: ts.Type }[] {
  return readingsOf(project).flatMap(({ node, depth }) => {
    if (node.getSourceFile().fileName !== file.fileName) return [];
    const twin = ts.findAncestor(nodeAt(file, node.getStart(), node.getWidth()), ({ kind }) => kind === node.kind);
    const reach = new Reach();
    if (twin) reach.add({ program: project.program, checker, depth }, partsRead(checker, twin));
    return [...reach.types].map((type) => ({ type }));
  });
}
