// A comment that silenced a linter for a cast goes with the cast, since an unused one is itself reported.
import { nodesIn } from "../../src/analysis/node-index.js";
import { contains, isInType, nodeAt } from "../../src/analysis/syntax.js";
import { lineEndAt, lineStartAt, nextLineAt, opensLine } from "../../src/base/lines.js";
import { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { leavesCast, typesLost, type Cast, type Plan } from "./casts.js";
import { holdsAny } from "./likeness.js";
import { codeIn, type State } from "./state.js";
import type { Tidying } from "./unused-names.js";

const COMMENT = /\/\/.*|\{\/\*[^]*?\*\/\}|\/\*[^]*?\*\//y;
const OPENING =
  /(?:\/\/|\{?\/\*)\s*((?:es|ox)lint-(?:disable|enable)(?:-next-line|-line)?\s|tslint:disable(?:-next)?-line:|biome-ignore\s)\s*/g;
const ANY_RULE = /(^|\/)(no-explicit-any|noExplicitAny|no-any)$/;
const CAST_RULE = /type-assertion/;
const UNSAFE_RULE = /(^|\/)no-unsafe-(argument|assignment|call|member-access|return|any)$/;

interface LintComment extends ts.TextRange {
  readonly command: string;
  readonly rules: readonly string[];
  readonly list: ts.TextRange;
}

export function unusedLintComments(file: ts.SourceFile, plan: Plan, state: State): Tidying[] {
  const comments = lintCommentsIn(file);
  return comments.flatMap((comment) => {
    if (comment.command.includes("enable")) return [];
    const isBlock = comment.command.endsWith("lint-disable");
    const closer = comments.find(
      ({ command, pos, rules }) =>
        isBlock &&
        command.includes("enable") &&
        pos > comment.pos &&
        (rules.length === 0 || rules.some((rule) => comment.rules.includes(rule))),
    );
    const range = isBlock ? { pos: comment.end, end: closer?.pos ?? file.end } : coveredLine(file.text, comment);
    const own = new Map([...plan].filter(([{ node }]) => node.getStart() < range.end && range.pos < node.end));
    const unused = own.size === 0 ? [] : comment.rules.filter((rule) => isFreed(rule, file, range, own, state));
    const closesOthers =
      closer?.rules.length === 0 &&
      comments.some((one) => one !== comment && one.pos < closer.pos && one.command.endsWith("lint-disable"));
    const write = (draft: Draft): void => {
      removeRules(draft, file, comment, unused);
      const needsCloser = closesOthers || (closer?.rules.length === 0 && unused.length < comment.rules.length);
      if (closer && !needsCloser) removeRules(draft, file, closer, unused);
    };
    return unused.length === 0 ? [] : [{ casts: [...own.keys()], write }];
  });
}

function lintCommentsIn(file: ts.SourceFile): LintComment[] {
  const { text } = file;
  return [...text.matchAll(OPENING)].flatMap(({ index: pos, 0: opening, 1: command = "" }) => {
    const holder = nodeAt(file, pos);
    if (holder.getStart() < pos && holder.getChildCount() === 0) return [];
    const start = text[pos] === "{" && !ts.isJsxExpression(holder) ? pos + 1 : pos;
    COMMENT.lastIndex = start;
    const end = start + (COMMENT.exec(text)?.[0].length ?? 0);
    const first = pos + opening.length;
    const list = (text.slice(first, end).split(/(?:^|\s)--|:|\*\//)[0] ?? "").trimEnd();
    const rules = list.split(/[\s,]+/).filter(Boolean);
    return [{ pos: start, end, command: command.trim(), rules, list: { pos: first, end: first + list.length } }];
  });
}

function coveredLine(text: string, { command, pos, end }: LintComment): ts.TextRange {
  const start = /disable-line/.test(command) ? lineStartAt(text, pos) : nextLineAt(text, end);
  return { pos: start, end: lineEndAt(text, start) };
}

/** Whether the plan takes away all that the rule objects to in the range. */
function isFreed(rule: string, file: ts.SourceFile, range: ts.TextRange, plan: Plan, state: State): boolean {
  const isInRange = (node: ts.Node): boolean => range.pos <= node.getStart() && node.getStart() < range.end;
  const lost = [...plan].flatMap(([cast, form]) => typesLost(cast, form));
  const anys = nodesIn(file, (node): node is ts.Node => node.kind === ts.SyntaxKind.AnyKeyword).filter(isInRange);
  const losesEveryAny = anys.length > 0 && anys.every((any) => lost.some((type) => contains(type, any)));
  if (ANY_RULE.test(rule)) return losesEveryAny;
  if (CAST_RULE.test(rule)) {
    const gone = [...plan].flatMap(([cast, form]) => (leavesCast(form) ? [] : assertionsOf(cast)));
    const all = [...nodesIn(file, ts.isAssertionExpression), ...nodesIn(file, ts.isNonNullExpression)].filter(
      isInRange,
    );
    return all.length > 0 && all.every((node) => gone.includes(node));
  }
  if (!UNSAFE_RULE.test(rule) || !losesEveryAny) return false;
  const { checker } = state.project;
  // A value that begins on the line can be made unsafe by what follows on the next.
  const isRead = (node: ts.Node): boolean => ts.isExpression(node) && isInRange(node) && !isInType(node);
  return !codeIn(file)
    .filter(isRead)
    .some((node) => holdsAny(checker, checker.getTypeAtLocation(state.twinOf(node))));
}

function assertionsOf({ node, steps }: Cast): ts.Node[] {
  return [node, ...steps];
}

function removeRules(draft: Draft, file: ts.SourceFile, comment: LintComment, unused: readonly string[]): void {
  const { text } = file;
  const { pos, end, list, rules } = comment;
  const left = rules.filter((rule) => !unused.includes(rule));
  const separator = text.slice(list.pos, list.end).includes(",") ? ", " : " ";
  if (left.length > 0) return draft.splice(file, list.pos, list.end, left.join(separator));
  const rest = text.slice(end, lineEndAt(text, end));
  if (!opensLine(text, pos)) return draft.splice(file, text.slice(0, pos).trimEnd().length, end, "");
  if (rest.trim() === "") return draft.splice(file, lineStartAt(text, pos), nextLineAt(text, end), "");
  return draft.splice(file, pos, end + rest.search(/\S/), "");
}
