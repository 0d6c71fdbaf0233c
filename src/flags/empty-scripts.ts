// Before TypeScript 5, `isolatedModules` rejects every file that is no module, even one with nothing in it. No directive
// hides that, so such a file becomes an empty module.
import type { Project } from "../analysis/project.js";
import { isTypeScript } from "../base/paths.js";
import { isAtLeast } from "../compilers/installed.js";
import type { Change } from "../editing/change.js";
import { restyled, styleOf } from "../editing/style.js";

export function emptyScriptsAsModules(project: Project): Change[] {
  const files = project.files.filter(({ fileName, statements, isDeclarationFile }) => {
    const { compiler, options } = project.tsconfigOf(fileName);
    const isEmpty = statements.length === 0 && !isDeclarationFile && isTypeScript(fileName);
    return (
      isEmpty &&
      !isAtLeast(compiler, "5.0") &&
      !options.isolatedModules &&
      !options.outFile &&
      !project.protectionOf(fileName)
    );
  });
  return files.map((file) => {
    const style = styleOf(project, file);
    const { fileName, text } = file;
    const statement = restyled(style, `${/(^|\n)$/.test(text) ? "" : "\n"}export {};\n`);
    const edit = { file: fileName, start: text.length, end: text.length, text: statement };
    return { sites: [], edits: [edit], imports: [], declarations: [], review: [] };
  });
}
