import type { Project } from "../../src/analysis/project.js";
import { hasFlags, isAny } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { defineTransform, eachSite, findSites, skipper } from "../../src/transform/transform.js";
import { isBundlerConstant } from "./bundling.js";

const reasons = {
  "bundler-constant":
    "A bundler, here or where the package is used, may replace this very text and miss the bracket form. Declare the name in its object's interface instead.",
  "jsx-tag": "A JSX tag cannot have brackets. Put the component in a variable first.",
} as const;

const skip = skipper(reasons);

export const indexBrackets = defineTransform({
  name: "index-brackets",
  title: "Use brackets to read index signatures",
  description:
    "A key that the type does not declare is now written in brackets, so that a dot always means a declared property and a typo in one is a compile error.",
  flags: ["noPropertyAccessFromIndexSignature"],
  reasons,
  analyse: (project) => {
    const sites = findSites(project, ts.isPropertyAccessExpression).filter((access) =>
      readsIndexSignature(project.checker, access),
    );
    return eachSite(project, sites, (access) => convert(project, access));
  },
});

function readsIndexSignature(checker: ts.TypeChecker, access: ts.PropertyAccessExpression): boolean {
  const object = checker.getApparentType(checker.getTypeAtLocation(access.expression).getNonNullableType());
  if (isAny(object) || ts.isPrivateIdentifier(access.name) || checker.getPropertyOfType(object, access.name.text))
    return false;
  const key = checker.getStringLiteralType(access.name.text);
  return checker
    .getIndexInfosOfType(object)
    .some(({ keyType }) => hasFlags(keyType, ts.TypeFlags.StringLike) && checker.isTypeAssignableTo(key, keyType));
}

function convert(project: Project, access: ts.PropertyAccessExpression): Outcome {
  const whole = ts.findAncestor(access, (node) => !ts.isPropertyAccessExpression(node.parent)) ?? access;
  if ((whole.parent as Partial<ts.JsxOpeningElement>).tagName === whole) return skip(access, "jsx-tag");
  if (isBundlerConstant(project, access)) return skip(access, "bundler-constant");
  const draft = new Draft(project);
  const { name, questionDotToken } = access;
  if (questionDotToken === undefined) draft.splice(access, name.pos - 1, name.pos, "");
  draft.replace(name, `[${draft.string(access, name.text)}]`);
  return draft.finish(name);
}
