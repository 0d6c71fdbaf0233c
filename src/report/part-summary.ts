import { listSome } from "../base/words.js";
import type { Colours } from "./colours.js";
import { section } from "./layout.js";
import type { PhaseReport } from "./report-types.js";
import { textTable, type Cell } from "./table.js";

export function partSections(phases: readonly PhaseReport[], colours: Colours): string[][] {
  return phases.map((phase) => {
    const rows = textTable(PART_HEADER, partRows(phase), "  ");
    return section(colours.bold(`Parts of ${phase.name}`), phase.parts.length > 0 ? rows : []);
  });
}

export const PART_HEADER = ["part", "files", "has", "owners", "note"];

export function partRows({ parts }: PhaseReport): Cell[][] {
  return parts.map(({ role, title, folders, owners, files, reason, commit, branch }, index) => [
    [index + 1, commit, branch].filter(Boolean).join(" "),
    files.length,
    role === "independent" ? listSome(folders, 2) : title,
    listSome(owners, 3),
    reason ?? "",
  ]);
}
