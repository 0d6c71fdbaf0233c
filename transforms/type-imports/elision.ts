// Which imported and exported names the compiler erases today.
import { existsAtRunTime, isUsedAsValue } from "../../src/analysis/load-order.js";
import { identifiersIn, nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { contains, isDecorated, isInType } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";

/** Whether nothing that is emitted needs the imported name. A const enum counts as needed. */
export function isOnlyAType(project: Project, name: ts.Identifier): boolean {
  const { options, components } = project.tsconfigOf(name.getSourceFile().fileName);
  if (!existsAtRunTime(project, name, true)) return true;
  // Under these, an import of a value stays whether it is used or not.
  if (options.verbatimModuleSyntax || options["preserveValueImports"]) return false;
  return (
    !isUsedAsValue(project, name, true) &&
    !isJsxFactory(name, options) &&
    !((options.emitDecoratorMetadata || components?.name === "ngc") && isInMetadata(name))
  );
}

export function exportsOnlyAType(project: Project, { name, propertyName }: ts.ExportSpecifier): boolean {
  const local = project.checker.getExportSpecifierLocalTargetSymbol(name.parent as ts.ExportSpecifier)
    ?.declarations?.[0];
  return (
    !existsAtRunTime(project, propertyName ?? name, true) ||
    (local !== undefined && ts.isTypeOnlyImportDeclaration(local))
  );
}

function isJsxFactory(name: ts.Identifier, options: ts.CompilerOptions): boolean {
  const file = name.getSourceFile();
  if (nodesIn(file, ts.isJsxOpeningLikeElement).length + nodesIn(file, ts.isJsxFragment).length === 0) return false;
  const pragmas = [...file.text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)].map(([, root]) => root);
  const automatic = options.jsx === ts.JsxEmit.ReactJSX || options.jsx === ts.JsxEmit.ReactJSXDev;
  const configured =
    automatic && !/@jsxRuntime\s+classic/.test(file.text)
      ? []
      : [options.jsxFactory ?? options.reactNamespace ?? "React", options.jsxFragmentFactory];
  return [...pragmas, ...configured].some((factory) => factory?.split(".")[0] === name.text);
}

/** The class named in a decorated signature is emitted, for dependency injection and the like. */
function isInMetadata(name: ts.Identifier): boolean {
  return identifiersIn(name.getSourceFile(), name.text).some((use) => {
    const holder = isInType(use)
      ? ts.findAncestor(use, (node) => ts.isParameter(node) || ts.isClassElement(node) || ts.isBlock(node))
      : undefined;
    const type = holder && (holder as { type?: ts.Node }).type;
    // Of `Book[]` or `Promise<Book>` only the outer type is emitted.
    const inner = ts.findAncestor(
      use.parent.parent,
      (node) =>
        node === holder ||
        !(
          ts.isUnionTypeNode(node) ||
          ts.isParenthesizedTypeNode(node) ||
          ts.isQualifiedName(node) ||
          (ts.isTypeReferenceNode(node) && contains(node.typeName, use))
        ),
    );
    return holder !== undefined && type !== undefined && contains(type, use) && inner === holder && isDecorated(holder);
  });
}
