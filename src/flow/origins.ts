import { codeAt, type Project } from "../analysis/project.js";
import { returnedExpressions } from "../analysis/returns.js";
import { descendants, isFunctionWithBody, isInlineFunction } from "../analysis/syntax.js";
import { isExternal, targetOf } from "../analysis/types.js";
import { ts } from "../compilers/ts.js";

/**
 * The declarations that the types in `node` come from, nearest first. A declaration without a written type leads on to
 * the code that its type is inferred from.
 */
export function originsOf(project: Project, node: ts.Node): ts.Declaration[] {
  const found = new Set<ts.Declaration>();
  for (let frontier = [node]; frontier.length > 0;) {
    const fresh = frontier
      .flatMap((one) =>
        ts.isIdentifier(one) ? [one] : descendants(one, ts.isIdentifier, (inner) => !ts.isBlock(inner)),
      )
      .flatMap((name) => targetOf(project.checker, name)?.declarations ?? [])
      .filter((declaration) => !found.has(declaration) && !isExternal(project.program, declaration));
    for (const declaration of fresh) found.add(declaration);
    frontier = [...new Set(fresh)].flatMap(inferredFrom);
  }
  return [...found];
}

/** The code that the compiler reads a declaration's type from, where none is written. */
export function inferredFrom(declaration: ts.Node): ts.Node[] {
  if ((declaration as { type?: ts.Node }).type) return [];
  if (isFunctionWithBody(declaration)) return returnedExpressions(declaration);
  if (ts.isShorthandPropertyAssignment(declaration)) return [declaration.name];
  if (ts.isBindingElement(declaration)) {
    const holder = declaration.parent.parent;
    return [...(declaration.initializer ? [declaration.initializer] : []), ...inferredFrom(holder)];
  }
  if (ts.isEnumMember(declaration)) return [];
  const { initializer } = declaration as { initializer?: ts.Node };
  if (initializer) return isInlineFunction(initializer) ? inferredFrom(initializer) : [initializer];
  if (ts.isVariableDeclaration(declaration) && ts.isForOfStatement(declaration.parent.parent))
    return [declaration.parent.parent.expression];
  const call = ts.isParameter(declaration) ? declaration.parent.parent : undefined;
  return call && ts.isCallExpression(call) ? [call.expression] : [];
}

/** The expression or declaration that an error at `node` is about: the whole call, assignment or comparison. */
export function subjectOf(node: ts.Node): ts.Node {
  const { parent } = node;
  if (ts.isSourceFile(node)) return node;
  if (ts.isCaseClause(parent)) return parent.expression === node ? parent.parent.parent.expression : node;
  if (ts.isStatement(parent) || ts.isSourceFile(parent) || ts.isClassLike(parent) || isFunctionWithBody(parent))
    return node;
  return ts.isCallOrNewExpression(parent) && parent.expression !== node ? parent : subjectOf(parent);
}

/** The declarations behind the code that an error is about. */
export function originsAt(
  project: Project,
  { file, position, length }: { file: string; position: number; length: number },
): ReadonlySet<ts.Node> {
  const node = codeAt(project, file, position, length);
  if (node === undefined) return new Set();
  return project.memo.oncePer(originsAt, node, () => new Set(originsOf(project, subjectOf(node))));
}
