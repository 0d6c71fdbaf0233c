// Code that tells a TypeError of the engine by its text, and so would not know one that a guard throws.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import {
  accessedName,
  contains,
  descendants,
  enclosingFunction,
  isAccess,
  isFunctionWithBody,
} from "../analysis/syntax.js";
import { closure } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { callersOf } from "./callers.js";
import { isNamedAs } from "./library.js";
import { useOf } from "./uses.js";

/** The words in which V8, JavaScriptCore and SpiderMonkey complain of an absent value, also within a pattern. */
const ENGINE_WORDS =
  /cannot (read|set|destructure)|\bof \(?(undefined|null)|is not (a function|an object|iterable)|can't access property/i;

/** Whether what is thrown at `node` may reach a `catch` that looks for such a text, there or in a caller. */
export function isCaughtByText(project: Project, node: ts.Node): boolean {
  const tried = project.memo.once(isCaughtByText, () =>
    project.files
      .flatMap((file) => nodesIn(file, ts.isCatchClause))
      .filter((clause) => descendants(clause, ts.isLiteralExpression).some(isSoughtText))
      .map(({ parent }) => parent.tryBlock),
  );
  if (tried.length === 0) return false;
  const callsOf = (place: ts.Node): ts.Node[] => {
    const fn = enclosingFunction(place);
    return fn && isFunctionWithBody(fn) ? callersOf(project, fn).calls.map((call) => call.node) : [];
  };
  return [...closure([node], callsOf)].some((place) => tried.some((block) => contains(block, place)));
}

function isSoughtText(node: ts.Node): boolean {
  if (ts.isRegularExpressionLiteral(node)) return ENGINE_WORDS.test(node.text);
  if (!ts.isStringLiteralLike(node) || !ENGINE_WORDS.test(node.text)) return false;
  // A text that is only printed or thrown is compared with nothing.
  const use = useOf(node);
  const method =
    use.kind === "argument" && isAccess(use.call.expression) ? accessedName(use.call.expression) : undefined;
  return use.kind === "compared" || isNamedAs("ofText", method) || method === "includes" || method === "indexOf";
}
