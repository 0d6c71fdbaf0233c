import { isTestFile } from "../base/paths.js";
import type { ts } from "../compilers/ts.js";
import type { Project } from "./project.js";

export function isInTest({ relative }: Project, node: ts.Node): boolean {
  return isTestFile(relative(node.getSourceFile().fileName));
}
