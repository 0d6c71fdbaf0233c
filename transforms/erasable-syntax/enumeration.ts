// Whether the project goes through the keys of a class's instances, and so can see their order.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { descendants } from "../../src/analysis/syntax.js";
import { membersOf, targetOf, typeArgumentsOf } from "../../src/analysis/types.js";
import { closure } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";

const ENUMERATES =
  /^(Object\.(keys|values|entries|assign|getOwnProperty\w+s)|Reflect\.ownKeys|console\.\w+|(\w+\.)?(inspect|forOwn|forIn|toPairs|mapValues))$/;

export function isEnumerated(project: Project, owner: ts.ClassLikeDeclaration): boolean {
  const seen = project.memo.once(enumeratedClasses, () => enumeratedClasses(project));
  const lineOf = (start: ts.Node): ts.Node[] => [...closure([start], (one) => basesOf(project.checker, one))];
  // An instance can be reached through the type of a class above or below it.
  return lineOf(owner).some((one) => seen.has(one)) || [...seen].some((one) => lineOf(one).includes(owner));
}

function basesOf(checker: ts.TypeChecker, node: ts.Node): ts.Node[] {
  const clauses = ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : [];
  return clauses
    .flatMap(({ types }) => [...types])
    .flatMap((base) => targetOf(checker, base.expression)?.declarations ?? []);
}

function enumeratedClasses({ checker, files }: Project): Set<ts.Node> {
  const values = files.flatMap((file) => [
    ...nodesIn(file, ts.isCallExpression).flatMap((call) => (isEnumerating(call) ? [...call.arguments] : [])),
    ...[...nodesIn(file, ts.isForInStatement), ...nodesIn(file, ts.isSpreadAssignment)].map(
      ({ expression }) => expression,
    ),
  ]);
  const held = (value: ts.Expression): ts.Node[] =>
    ts.isObjectLiteralExpression(value) || ts.isAssertionExpression(value)
      ? [value, ...descendants(value, ts.isExpression)]
      : [value];
  const types = closure(
    values.flatMap(held).map((value) => checker.getTypeAtLocation(value)),
    (type) => [...membersOf(type), ...typeArgumentsOf(checker, type)],
  );
  const declarations = [...types].flatMap((type) => type.getSymbol()?.declarations ?? []);
  return new Set(declarations.filter((one) => ts.isClassLike(one) || ts.isInterfaceDeclaration(one)));
}

function isEnumerating({ expression: callee }: ts.CallExpression): boolean {
  const isShort =
    ts.isIdentifier(callee) || (ts.isPropertyAccessExpression(callee) && ts.isIdentifier(callee.expression));
  return isShort && ENUMERATES.test(callee.getText());
}
