import { groupBy, unique } from "../base/collections.js";
import { figure, listSome, plural, shorten } from "../base/words.js";
import type { Transform } from "../transform/transform.js";
import { paragraphs, section } from "./layout.js";
import type { PhaseReport, SiteReport } from "./report-types.js";
import { bugSite, placeText, reviewGroups, type ReviewGroup } from "./review-groups.js";
import { printable } from "./table.js";

const WIDTH = 72;
/** What commitlint's presets allow. */
const LONGEST_LINE = 100;
/** These keep the message within what a command line and a pull request can hold. */
const MOST_ITEMS = 10;
const MOST_SITES = 40;

/** A message that reads as the description of the phase's pull request. */
export function commitMessage(phase: Transform, report: PhaseReport, template: string, redo: string): string {
  const { converted, skipped } = report;
  const turnedOn = report.flags.filter((flag) => report.flagStates[flag] === "turned-on").join(" and ");
  const reasons = [...groupBy(skipped, ({ reason }) => reason)].map(
    ([reason, sites]) => `${reason} (${figure(sites.length)}): ${listSome(sites.map(placeText), 3)}`,
  );
  const title = converted > 0 ? phase.title : turnedOn ? `Turn on ${turnedOn}` : "Repair and mark type errors";
  return paragraphs([
    [subjectOf(template, title, phase.name)],
    converted === 0 ? [] : wrapped(phase.description, ""),
    bullets(countsOf(report, turnedOn)),
    section("Please review, as behaviour changes here:", groupBullets(reviewGroups([report], true), MOST_SITES)),
    section("Possible bugs, likeliest first:", siteBullets(report.possibleBugs.map(bugSite))),
    section("Mixed IDs, which may be real bugs:", siteBullets(skipped.filter(({ reason }) => reason === "mixed-ids"))),
    section("Errors with one cause:", siteBullets(report.causes)),
    section("Please also review:", groupBullets(reviewGroups([report], false), 3)),
    section("Skipped:", bullets(reasons)),
    section("Notes:", bullets(report.notes)),
    [
      "To redo this on a newer base, run:",
      ...wrapped(redo, "  ", LONGEST_LINE - 2).map((line, index, all) =>
        index < all.length - 1 ? `${line} \\` : line,
      ),
    ],
  ]);
}

/** After a conventional prefix such as `refactor: `, a subject begins in lower case. */
function subjectOf(template: string, title: string, phase: string): string {
  const isConventional = /^[a-z]+(\([^)]*\))?!?: \{title\}/.test(template);
  const words = isConventional ? title.charAt(0).toLowerCase() + title.slice(1) : title;
  return template.replaceAll("{title}", () => words).replaceAll("{phase}", () => phase);
}

function countsOf(report: PhaseReport, turnedOn: string): string[] {
  const { errors, directives, converted, skipped, files, fixed, brands } = report;
  const counts = [
    `Converted ${plural(converted, "site")} and skipped ${figure(skipped.length)}, changing ${plural(files.length, "file")}.`,
    turnedOn && `Turned on ${turnedOn}.`,
    `Errors: ${figure(errors.before)} before, ${figure(errors.afterTransform)} after the rewrite${turnedOn && `, ${figure(errors.afterFlags)} with ${turnedOn}`}.`,
    fixed > 0 && `Repaired ${plural(fixed, "error")}.`,
    errors.afterSuppress !== null &&
      directives.added > 0 &&
      `Added ${plural(directives.added, "`@ts-expect-error` comment")}, which leaves ${plural(errors.afterSuppress, "error")}.`,
    directives.removed > 0 && `Removed ${plural(directives.removed, "unused directive")}.`,
    brands.length > 0 &&
      `Brands: ${listSome(
        brands.map((one) => `${one.kind} (${figure(one.declarations)})`),
        MOST_SITES,
      )}.`,
  ];
  return counts.flatMap((line) => line || []);
}

function groupBullets(groups: readonly ReviewGroup[], mostSites: number): string[] {
  return capped(
    groups.map(({ message, sites }) => {
      const [first, ...others] = unique(sites.map(placeText));
      return `${first}: ${message}${others.length > 0 ? ` Likewise at ${listSome(others, mostSites)}.` : ""}`;
    }),
  );
}

function siteBullets(sites: readonly SiteReport[]): string[] {
  return capped(sites.map((site) => `${placeText(site)}: ${site.message}`));
}

function capped(items: readonly string[]): string[] {
  const more = `${figure(items.length - MOST_ITEMS)} more, which \`--dry-run --verbose\` lists.`;
  return bullets(items.length > MOST_ITEMS ? [...items.slice(0, MOST_ITEMS), more] : items);
}

function bullets(items: readonly string[]): string[] {
  return items.flatMap((item) => wrapped(`- ${printable(item)}`, "  "));
}

function wrapped(text: string, indent: string, width = WIDTH): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ").map((one) => shorten(one, LONGEST_LINE - 4))) {
    const last = lines.at(-1);
    if (last !== undefined && (last === "-" || last.length + word.length < width))
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(last === undefined ? word : indent + word);
  }
  return lines;
}
