import type { Transform } from "../../transforms/transform.js";
import { groupBy } from "../base/collections.js";
import { figure, plural } from "../base/words.js";
import type { PhaseReport, SiteReport } from "./report-types.js";
import { paragraphs, section } from "./layout.js";
import { printable } from "./table.js";

const WIDTH = 72;
/** Keeps the message within what a command line and a pull request can hold. */
const MOST_SITES = 40;

/** A message that reads as the description of the phase's pull request. */
export function commitMessage(phase: Transform, report: PhaseReport, redo: string): string {
  const { errors, directives, converted, skipped, review, files } = report;
  const turnedOn = report.flags.filter((flag) => report.flagStates[flag] === "turned-on").join(" and ");
  const counts = [
    `Converted ${plural(converted, "site")} and skipped ${figure(skipped.length)}, changing ${plural(files.length, "file")}.`,
    turnedOn && `Turned on ${turnedOn}.`,
    `tsc errors: ${figure(errors.before)} before, ${figure(errors.afterTransform)} after the rewrite${turnedOn && `, ${figure(errors.afterFlags)} with ${turnedOn}`}.`,
    report.fixed > 0 && `Repaired ${plural(report.fixed, "error")}.`,
    errors.afterSuppress !== null &&
      directives.added > 0 &&
      `Added ${plural(directives.added, "`@ts-expect-error` comment")}, which leaves ${plural(errors.afterSuppress, "error")}.`,
    directives.removed > 0 && `Removed ${plural(directives.removed, "unused directive")}.`,
    ...report.brands
      .slice(0, MOST_SITES)
      .map(
        (one) =>
          `${one.kind}: ${plural(one.declarations, "declaration")}, ${plural(one.constructorCalls, "constructor call")}.`,
      ),
  ];
  const mixed = skipped.filter(({ reason }) => reason === "mixed-ids");
  const reasons = [...groupBy(skipped, ({ reason }) => reason)].map(
    ([reason, sites]) =>
      `${reason} (${figure(sites.length)}): ${sites
        .slice(0, 3)
        .map(({ file, line }) => `${file}:${line}`)
        .join(", ")}${sites.length > 3 ? ", ..." : ""}`,
  );
  const subject = converted === 0 && turnedOn !== "" ? `Turn on ${turnedOn}` : phase.title;
  return paragraphs([
    [`${subject} (${phase.name})`],
    converted === 0 ? [] : wrapped(phase.description, ""),
    bullets(counts.filter((line) => typeof line === "string" && line !== "").map(String)),
    section("Mixed IDs, which may be real bugs:", siteBullets(mixed)),
    section("Please review, as behaviour changes here:", siteBullets(review.filter((site) => site.changesBehaviour))),
    section("Please also review:", siteBullets(review.filter((site) => !site.changesBehaviour))),
    section("Skipped:", bullets(reasons)),
    section("Notes:", bullets(report.notes)),
    [`To redo this on a newer base, run: ${redo}`],
  ]);
}

function siteBullets(sites: readonly SiteReport[]): string[] {
  const lines = sites.slice(0, MOST_SITES).map(({ file, line, message }) => `${file}:${line}: ${message}`);
  return bullets(
    sites.length > MOST_SITES
      ? [...lines, `${figure(sites.length - MOST_SITES)} more, which \`--dry-run --verbose\` lists.`]
      : lines,
  );
}

function bullets(items: readonly string[]): string[] {
  return items.flatMap((item) => wrapped(`- ${printable(item)}`, "  "));
}

function wrapped(text: string, indent: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && (last === "-" || last.length + word.length < WIDTH))
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(last === undefined ? word : indent + word);
  }
  return lines;
}
