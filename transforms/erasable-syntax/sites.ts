// The syntax that `erasableSyntaxOnly` forbids.
import { nodesIn } from "../../src/analysis/node-index.js";
import { hasModifier, isAmbient } from "../../src/analysis/syntax.js";
import { ts } from "../../src/compilers/ts.js";

export type Site =
  | ts.TypeAssertion
  | ts.ParameterDeclaration
  | ts.ModuleDeclaration
  | ts.ImportEqualsDeclaration
  | ts.ExportAssignment
  | ts.EnumDeclaration;

export function sitesIn(file: ts.SourceFile): Site[] {
  if (file.isDeclarationFile) return [];
  return [
    ...nodesIn(file, ts.isTypeAssertionExpression),
    ...nodesIn(file, ts.isParameter).filter(isProperty),
    ...nodesIn(file, ts.isModuleDeclaration).filter((one) => holdsValues(one) && !ts.isModuleDeclaration(one.parent)),
    ...nodesIn(file, ts.isImportEqualsDeclaration),
    ...nodesIn(file, ts.isExportAssignment).filter(({ isExportEquals }) => isExportEquals),
    ...nodesIn(file, ts.isEnumDeclaration),
  ]
    .filter((site) => !isAmbient(site))
    .sort((a, b) => a.pos - b.pos);
}

export function isProperty(parameter: ts.ParameterDeclaration): boolean {
  return ts.isParameterPropertyDeclaration(parameter, parameter.parent);
}

export function holdsValues({ body }: ts.ModuleDeclaration): boolean {
  if (body === undefined || ts.isIdentifier(body)) return false;
  return ts.isModuleBlock(body) ? !body.statements.every(isOnlyTypes) : holdsValues(body);
}

export function isOnlyTypes(statement: ts.Statement): boolean {
  if (ts.isModuleDeclaration(statement)) return !holdsValues(statement);
  if (ts.isImportEqualsDeclaration(statement)) return !isMarkedExport(statement);
  return ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
}

export function isMarkedExport(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.ExportKeyword);
}
