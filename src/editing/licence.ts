// The licence header that a project's files share, which a new file of it must have too.
import type { Project } from "../analysis/project.js";
import { groupBy, tally } from "../base/collections.js";
import { ts } from "../compilers/ts.js";

const LEGAL = /copyright|©|\(c\)|licen[cs]e|all rights reserved/i;

/** With `\n` for line ends, and a blank line after it. Empty unless most files of the same tsconfig have it. */
export function licenceHeaderFor(project: Project, file: string): string {
  const tsconfig = project.tsconfigOf(file);
  return project.memo.oncePer(licenceHeaderFor, tsconfig, () => {
    const files = project.files.filter(
      ({ fileName, isDeclarationFile }) =>
        !isDeclarationFile && project.tsconfigOf(fileName) === tsconfig && !project.protectionOf(fileName),
    );
    // Files differ in their years and holders, so the commonest of those is taken.
    const terms = (header: string): string => header.replace(/^.*(copyright|©).*\d{4}.*\n?/gim, "");
    const [shared = []] = [...groupBy(files.flatMap(headerOf), terms).values()].sort((a, b) => b.length - a.length);
    const [header] = tally(shared, (one) => one)[0] ?? [];
    return header !== undefined && shared.length * 2 > files.length ? `${header}\n\n` : "";
  });
}

/** The first block comment, or run of line comments, that speaks of a licence. */
function headerOf({ text }: ts.SourceFile): string[] {
  const blocks: ts.CommentRange[] = [];
  for (const comment of ts.getLeadingCommentRanges(text, ts.getShebang(text)?.length ?? 0) ?? []) {
    const last = blocks.at(-1);
    const isOrder = /^\/\/(\/\s*<|\s*(@|eslint|ts-tighten))/.test(text.slice(comment.pos, comment.end));
    const isLine = comment.kind === ts.SyntaxKind.SingleLineCommentTrivia;
    if (isOrder) continue;
    if (isLine && last?.kind === comment.kind && /^\r?\n$/.test(text.slice(last.end, comment.pos)))
      last.end = comment.end;
    else blocks.push({ ...comment });
  }
  const texts = blocks.map(({ pos, end }) => text.slice(pos, end).replaceAll("\r", ""));
  return texts.filter((one) => LEGAL.test(one)).slice(0, 1);
}
