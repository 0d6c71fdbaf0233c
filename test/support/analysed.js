// Source texts as the typed project that the analysis reads.
import { nodesIn } from "../../dist/src/analysis/node-index.js";
import { projectLoader } from "../../dist/src/analysis/project.js";
import { ts } from "../../dist/src/compilers/ts.js";
import { loadWorkspace } from "../../dist/src/workspace/workspace.js";
import { Scratch, tsconfig } from "./scratch.js";

/** Each text becomes a module of its own, and `marked[n]` is the first expression with a `!` in the nth. */
export async function analysed(texts, globals = "", more = {}) {
  const files = Object.fromEntries(texts.map((text, n) => [`src/p${n}.tsx`, `${text}\nexport {};\n`]));
  const options = tsconfig({ strict: true, jsx: "react", jsxFactory: "h", ...more });
  const { root } = new Scratch({ "tsconfig.json": options, "src/globals.d.ts": globals, ...files }, { git: false });
  const workspace = await loadWorkspace({ path: root });
  const project = projectLoader(workspace)(workspace.disk);
  const trees = Object.keys(files).map((file) => project.program.getSourceFile(`${project.root}/${file}`));
  return { project, marked: trees.map((tree) => nodesIn(tree, ts.isNonNullExpression)[0]) };
}
