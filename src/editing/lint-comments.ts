// The comments that silence a linter, and the edits that take rules out of them.
import { nodeAt } from "../analysis/syntax.js";
import { lineEndAt, lineStartAt, nextLineAt, opensLine } from "../base/lines.js";
import { ts } from "../compilers/ts.js";
import type { Edit } from "./edits.js";

const COMMENT = /\/\/.*|\{\/\*[^]*?\*\/\}|\/\*[^]*?\*\//y;
const OPENING =
  /(?:\/\/|\{?\/\*)\s*((?:es|ox)lint-(?:disable|enable)(?:-next-line|-line)?\s|tslint:disable(?:-next)?-line:|biome-ignore\s)\s*/g;

interface LintComment extends ts.TextRange {
  readonly command: string;
  readonly rules: readonly string[];
  /** Where the rules are written. */
  readonly list: ts.TextRange;
}

/** A comment that turns rules off. */
export interface Exemption extends LintComment {
  readonly covers: ts.TextRange;
  /** Takes these rules out of it, and out of the comment that turns them on again. One with no rule left goes. */
  readonly without: (rules: readonly string[]) => Edit[];
}

export function exemptionsIn(file: ts.SourceFile): Exemption[] {
  const comments = lintCommentsIn(file);
  return comments
    .filter(({ command }) => !command.includes("enable"))
    .map((comment) => {
      const isBlock = comment.command.endsWith("lint-disable");
      const closer = comments.find(
        ({ command, pos, rules }) =>
          isBlock &&
          command.includes("enable") &&
          pos > comment.pos &&
          (rules.length === 0 || rules.some((rule) => comment.rules.includes(rule))),
      );
      const without = (rules: readonly string[]): Edit[] => {
        const closesOthers = (one: LintComment): boolean =>
          rules.length < comment.rules.length ||
          comments.some((other) => other !== comment && other.pos < one.pos && other.command.endsWith("lint-disable"));
        const needsCloser = closer === undefined || (closer.rules.length === 0 && closesOthers(closer));
        return [comment, ...(needsCloser ? [] : [closer])].map((one) => removal(file, one, rules));
      };
      const covers = isBlock ? { pos: comment.end, end: closer?.pos ?? file.end } : coveredLine(file.text, comment);
      return { ...comment, covers, without };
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

function removal({ text, fileName }: ts.SourceFile, comment: LintComment, unused: readonly string[]): Edit {
  const { pos, end, list, rules } = comment;
  const replace = (from: number, to: number, by = ""): Edit => ({ file: fileName, start: from, end: to, text: by });
  const left = rules.filter((rule) => !unused.includes(rule));
  const separator = text.slice(list.pos, list.end).includes(",") ? ", " : " ";
  if (left.length > 0) return replace(list.pos, list.end, left.join(separator));
  const rest = text.slice(end, lineEndAt(text, end));
  if (!opensLine(text, pos)) return replace(text.slice(0, pos).trimEnd().length, end);
  if (rest.trim() === "") return replace(lineStartAt(text, pos), nextLineAt(text, end));
  return replace(pos, end + rest.search(/\S/));
}
