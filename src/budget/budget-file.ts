// The budget file: reading, and writing it in the one layout that merges well.
import { compareText, isRecord, sum } from "../base/collections.js";
import { parseJson } from "../base/json.js";
import { Refusal } from "../base/refusal.js";

export const BUDGET_FILE = "ts-tighten.budget.json";
const VERSION = 1;

/**
 * `directives` counts `@ts-expect-error` and `@ts-ignore` together. The two weaker directives also have limits of their
 * own, so that neither can take the place of an `@ts-expect-error`.
 */
export const MEASURES = ["directives", "ts-ignore", "ts-nocheck", "any", "non-null", "cast"] as const;

export type Measure = (typeof MEASURES)[number];
export type Allowance = Readonly<Partial<Record<Measure, number>>>;
/** By path from the budget file. */
export type Budget = ReadonlyMap<string, Allowance>;

export function parseBudget(text: string): Budget {
  const remedy = `Restore it with \`git checkout -- ${BUDGET_FILE}\`. After a merge conflict, take either side and run \`ts-tighten budget update\`.`;
  const damaged = (what: string): Refusal => new Refusal(`${BUDGET_FILE} is damaged: ${what}.`, remedy);
  if (/^(<{7}|>{7}) /m.test(text)) throw damaged("it has merge conflict markers");
  const stored = parseJson(text, BUDGET_FILE, remedy);
  if (!isRecord(stored)) throw damaged("it is not a JSON object");
  const { version, ...files } = stored;
  if (typeof version === "number" && version > VERSION) {
    throw new Refusal(
      `${BUDGET_FILE} has format version ${version}, and this ts-tighten reads version ${VERSION}.`,
      "Upgrade ts-tighten.",
    );
  }
  if (version !== VERSION) throw damaged('it has no valid "version"');
  const isCount = ([name, count]: [string, unknown]): boolean =>
    MEASURES.some((measure) => measure === name) && Number.isSafeInteger(count) && Number(count) >= 0;
  return new Map(
    Object.entries(files).map(([file, allowance]) => {
      if (!isRecord(allowance) || !Object.entries(allowance).every(isCount))
        throw damaged(`the entry for ${file} is not a set of counts`);
      return [portable(file), allowance];
    }),
  );
}

/**
 * Git merges two edits only if an untouched line lies between them. So each count has lines of its own around it, and
 * the version comes last, where it spares the last entry from losing its comma.
 */
export function printBudget(budget: Budget, like = ""): string {
  const entries = [...budget]
    .sort(([a], [b]) => compareText(a, b))
    .map(([file, allowance]) => {
      const measures = MEASURES.filter((measure) => measure === "directives" || allowance[measure]);
      return [file, Object.fromEntries(measures.map((measure) => [measure, allowance[measure] ?? 0]))];
    });
  const text = `${JSON.stringify({ ...Object.fromEntries(entries), version: VERSION }, null, 2)}\n`;
  return like.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
}

export function isEmpty(allowance: Allowance | undefined): boolean {
  return MEASURES.every((measure) => !allowance?.[measure]);
}

/** The number of directives of all three kinds. */
export function totalOf(budget: Budget): number {
  return sum([...budget.values()].map((one) => (one.directives ?? 0) + (one["ts-nocheck"] ?? 0)));
}

/** A path as every system spells it. macOS may hand out accented letters in two parts. */
export function portable(file: string): string {
  return file.normalize("NFC");
}
