import { figure } from "../base/words.js";
import type { StatusReport } from "./report-types.js";
import type { Colours } from "./colours.js";
import { nextLines, paragraphs } from "./layout.js";
import { textTable } from "./table.js";

export function statusSummary({ phases, suppressions, compiler, next }: StatusReport, colours: Colours): string {
  const rows = phases.flatMap(({ name, flags, sitesLeft }) => {
    const states = Object.entries(flags);
    return (states.length > 0 ? states : [["", ""]]).map((state, index) =>
      index === 0 ? [name, sitesLeft ?? "", ...state] : ["", "", ...state],
    );
  });
  const { expectError, ignore, noCheck } = suppressions;
  return paragraphs([
    textTable(["phase", "sites left", "flag", ""], rows).map((line, index) =>
      index === 0 ? colours.bold(line) : line,
    ),
    [
      `TypeScript ${compiler.version}. Sites are estimated from the text: \`plan\` counts them exactly.`,
      `Suppressions: ${figure(expectError)} @ts-expect-error, ${figure(ignore)} @ts-ignore, ${figure(noCheck)} @ts-nocheck.`,
    ],
    nextLines(next, colours),
  ]);
}
