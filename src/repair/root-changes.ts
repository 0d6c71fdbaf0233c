// The search's steps as changes that the project's compiler can take back one by one.
import { codeAt, type Project } from "../analysis/project.js";
import { cached, groupBy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { together, type Change, type Fault } from "../editing/change.js";
import { suspectFinder, type Suspects } from "./causes.js";
import type { Step } from "./steps.js";

/** Of an error's suspects, so many are tried before all others. */
const LIKELIEST = 4;

/** One change for each repair of an old error, with all that it calls for. */
export function changesByRoot(base: Project, steps: readonly Step[]): Change[] {
  const find = suspectFinder(base, base, { overlay: base.overlay, texts: new Map() }, steps);
  const known = new WeakMap<Fault, Suspects>();
  const suspectsOf = (fault: Fault): Suspects =>
    cached(known, fault, () => {
      const node = codeAt(base, fault.file, fault.position, fault.length);
      // A template, in a file or in a string, is no code to the analysis, so there the names on the line must tell.
      return node && !ts.isStringLiteralLike(node) && !ts.isTemplateLiteralToken(node)
        ? find(fault, node)
        : namedOnLine(base, steps, fault);
    });
  const byRoot = groupBy(
    steps.flatMap((step) => step.roots.map((root) => ({ root, step }))),
    ({ root }) => root,
  );
  return [...byRoot.values()].map((members) => {
    const own = members.map(({ step }) => step);
    const parts = own.map(({ change }) => change);
    return {
      ...together(parts),
      sites: parts[0]?.sites.slice(0, 1) ?? [],
      explains: (fault) => {
        const { direct, all } = suspectsOf(fault);
        if (own.some((step) => direct.includes(step))) return "surely";
        return own.some((step) => all.slice(0, LIKELIEST).includes(step));
      },
    };
  });
}

function namedOnLine({ overlay }: Project, steps: readonly Step[], { file, position }: Fault): Suspects {
  const lines = overlay.lines(file);
  const words = lines.textOf(lines.lineAt(position)).split(/[^\w$]+/);
  const stemOf = (name: string): string => name.replace(/\.\w+$/, "");
  const all = steps.filter(({ names }) => names.some((name) => words.includes(name)));
  return { all, direct: all.filter(({ change }) => change.edits.some((edit) => stemOf(edit.file) === stemOf(file))) };
}
