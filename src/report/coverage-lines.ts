import { figure, listSome } from "../base/words.js";
import type { Coverage } from "../checking/type-coverage.js";

export function coverageLine(coverage: Coverage | null, label = "Type coverage"): string[] {
  if (coverage === null) return [];
  const { percent, covered, total, files } = coverage;
  const worst = listSome(files.slice(0, 3).map(({ file, any }) => `${file} (${figure(any)})`));
  return [`${label}: ${percent}% (${figure(covered)} of ${figure(total)}).${worst && ` Most any: ${worst}.`}`];
}
