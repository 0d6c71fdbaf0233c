// The edits that answer a linter's new problems, none of which changes what the program does.
import { nodesIn } from "../analysis/node-index.js";
import { groupBy, unique } from "../base/collections.js";
import { indentAt, lineStartAt, newlineOf } from "../base/lines.js";
import type { Overlay } from "../base/overlay.js";
import { parseAlone } from "../compilers/parse.js";
import { ts } from "../compilers/ts.js";
import { EditedText, type Edit } from "../editing/edits.js";
import { exemptionsIn, type Exemption } from "../editing/lint-comments.js";
import { editsBetween, finerEdits } from "../editing/text-diff.js";
import { helperExemption } from "../layout/lint-rules.js";
import { IDLE_COMMENT, UNPARSED, type Problem } from "../layout/linters.js";
import { keepingProgram, type Revision } from "../layout/same-program.js";
import { placeDirective } from "../suppress/placement.js";
import { withoutTypes } from "../verify/emit/source.js";

/** How far below its comment the code that it excused may have come to lie. */
const MOST_LINES_MOVED = 20;

/** A comment that now excuses nothing follows its code to another line, or else goes. */
export function commentEdits(state: Overlay, problems: readonly Problem[]): Edit[] {
  return [...groupBy(problems, ({ file }) => file)].flatMap(([file, own]) => {
    const idle = own.filter(({ rule }) => rule === IDLE_COMMENT);
    if (idle.length === 0) return [];
    const lines = state.lines(file);
    const source = parseAlone(file, lines.text);
    return exemptionsIn(source).flatMap((exemption) => {
      const line = lines.lineAt(exemption.pos);
      const reports = idle.filter((one) => one.line === line);
      const named = exemption.rules.filter((rule) => reports.some(({ message }) => message.includes(rule)));
      const rules = named.length > 0 ? named : exemption.rules;
      if (reports.length === 0) return [];
      const escaped = own.filter(
        (one) =>
          rules.includes(one.rule) &&
          Math.abs(one.line - line) <= MOST_LINES_MOVED &&
          !exemption.command.endsWith("disable"),
      );
      const moved = [...groupBy(escaped, (one) => one.line)].flatMap(([target, there]) => {
        const comment = commentLike(exemption, lines.text, unique(there.map(({ rule }) => rule)));
        return (
          placeDirective(source, lines.startOf(target) + (there[0]?.column ?? 0), comment, newlineOf(lines.text)) ?? []
        );
      });
      return [...exemption.without(rules), ...moved];
    });
  });
}

function commentLike({ command, list, end }: Exemption, text: string, rules: readonly string[]): string {
  const reason = text.slice(list.end, end).replace(/\s*\*\/\}?$/, "");
  return `${command.replace("disable-line", "disable-next-line")} ${rules.join(", ")}${reason.replace(/\s+/g, " ")}`;
}

/** What is taken of the linter's own fixes. Unless the file `wasClean`, only lines that are changed anyway may be. */
export function spellingEdits(revision: Revision, fixed: string, wasClean: boolean): Edit[] {
  const { file, before, after } = revision;
  const text = after.read(file) ?? "";
  const touched = editsBetween(file, text, before.read(file) ?? "");
  const isInChange = ({ start, end }: Edit): boolean => touched.some((one) => one.start <= end && start <= one.end);
  const hunks = editsBetween(file, text, fixed).filter((hunk) => wasClean || isInChange(hunk));
  const kept = keepingProgram(revision, hunks, withoutSpelling);
  const nonNullsIn = (code: string): number => nodesIn(parseAlone(file, code), ts.isNonNullExpression).length;
  return kept.length > 0 && nonNullsIn(new EditedText(text, kept).text) <= nonNullsIn(text)
    ? finerEdits(text, kept)
    : [];
}

/** Types may be written in another way, and one statement with or without braces. */
function withoutSpelling(node: ts.Node): ts.Node | undefined {
  const [only, other] = ts.isBlock(node) ? node.statements : [];
  const needsBraces = only && (ts.isVariableStatement(only) || ts.isDeclarationStatement(only));
  return only && !other && !needsBraces ? only : withoutTypes(node);
}

/** For the problems of a helper module that are left. Undefined for one that no comment can turn off. */
export function exemptionFor(state: Overlay, { linter, file, line, rule }: Problem): Edit | undefined {
  const lines = state.lines(file);
  if (rule === IDLE_COMMENT || rule === UNPARSED) return undefined;
  if (linter !== "Biome") return helperExemption(file, lines.text, `${linter.toLowerCase()}-disable`, [rule]);
  const start = lineStartAt(lines.text, lines.startOf(line));
  const text = `${indentAt(lines.text, start)}// biome-ignore ${rule}: a helper of ts-tighten${newlineOf(lines.text)}`;
  return rule.startsWith("lint/") ? { file, start, end: start, text } : undefined;
}
