// The share of identifiers whose type is not `any`.
import { compareText, sum, uniqueBy } from "../base/collections.js";
import type { Overlay } from "../base/overlay.js";
import { isDeclarationFile } from "../base/paths.js";
import type { Checker } from "./checker.js";
import type { Workspace } from "../workspace/workspace.js";

export interface Coverage {
  /** Rounded down to two decimals. */
  readonly percent: number;
  readonly covered: number;
  readonly total: number;
  /** The files with most identifiers of type `any`, most first. */
  readonly files: readonly { readonly file: string; readonly any: number; readonly total: number }[];
}

const WORST = 20;

/** Null if the native compiler, which counts it, cannot load the project. */
export async function typeCoverage(native: Checker, workspace: Workspace, state: Overlay): Promise<Coverage | null> {
  const counted = await native.coverage(state).catch(() => undefined);
  if (counted === undefined) return null;
  const files = uniqueBy(counted, ({ file }) => file).filter(
    ({ file }) => !isDeclarationFile(file) || workspace.tsconfigs(state).some((one) => one.rootFiles.includes(file)),
  );
  const total = sum(files.map((one) => one.total));
  const covered = total - sum(files.map((one) => one.any));
  return {
    percent: total === 0 ? 100 : Math.floor((covered / total) * 10_000) / 100,
    covered,
    total,
    files: files
      .filter((one) => one.any > 0)
      .sort((a, b) => b.any - a.any || compareText(a.file, b.file))
      .slice(0, WORST)
      .map((one) => ({ ...one, file: workspace.relative(one.file) })),
  };
}
