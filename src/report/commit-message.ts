import { groupBy, unique, uniqueBy } from "../base/collections.js";
import { figure, listLines, listSome, plural, shorten } from "../base/words.js";
import { BREAKING_CHANGE, EXPORTED_TYPE } from "../editing/change.js";
import type { PartInfo, PhaseResult } from "../pipeline/result.js";
import { commitTitle } from "./commit-title.js";
import { paragraphs, section } from "./layout.js";
import type { Redo } from "./next-commands.js";
import type { PhaseReport, SiteReport } from "./report-types.js";
import { bugSite, placeText, reviewGroups, type ReviewGroup } from "./review-groups.js";
import { printable } from "./table.js";

const WIDTH = 72;
/** What commitlint's presets allow. */
const LONGEST_LINE = 100;
/** These keep the message within what a command line and a pull request can hold. */
const MOST_ITEMS = 10;
const MOST_FILES = 40;

export interface MessageForm {
  /** The template of the subject. */
  readonly subject: string;
  readonly redo: Redo;
}

/** A message that reads as the description of the phase's pull request. */
export function commitMessage(result: PhaseResult, report: PhaseReport, form: MessageForm): string {
  const { phase, part } = result;
  const { converted, skipped, heldFlags } = report;
  const held = heldFlags.map(({ message }) => message);
  const reasons = [...groupBy(skipped, ({ reason }) => reason)].map(
    ([reason, sites]) => `${reason} (${figure(sites.length)}): ${listLines(sites, 3)}`,
  );
  return paragraphs([
    [subjectOf(form.subject, commitTitle(result) + (part ? `, part ${part.number} of ${part.total}` : ""), phase.name)],
    part ? wrapped(partText(part, result), "") : [],
    converted === 0 ? [] : wrapped(phase.description, ""),
    bullets(countsOf(report)),
    section("Flags held back:", bullets(held)),
    section("Please review, as behaviour changes here:", groupBullets(reviewGroups([report], true), MOST_FILES)),
    section("BREAKING CHANGE: the package's users may have to follow these:", everySite(report, BREAKING_CHANGE)),
    section("Exported types that now say what was always so:", everySite(report, EXPORTED_TYPE)),
    section("Possible bugs, likeliest first:", siteBullets(report.possibleBugs.map(bugSite))),
    section("Mixed IDs, which may be real bugs:", siteBullets(skipped.filter(({ reason }) => reason === "mixed-ids"))),
    section("Errors with one cause:", siteBullets(report.causes)),
    section(
      "Please also review:",
      groupBullets(
        reviewGroups([report], false).filter(
          ({ sites: [first] }) => first?.kind !== BREAKING_CHANGE && first?.kind !== EXPORTED_TYPE,
        ),
        3,
      ),
    ),
    section("Skipped:", bullets(reasons)),
    section("Notes:", bullets(unique(report.notes).filter((note) => !held.includes(note)))),
    redoLines(form.redo),
  ]);
}

function partText({ role, hasShared, folders, owners, reason }: PartInfo, { passes }: PhaseResult): string {
  const repairs = passes.flatMap(({ transform, changes }) => (transform ? [] : changes)).length;
  const needs = hasShared ? "It needs part 1 and no other" : "It needs no other part";
  const place = {
    shared: "This part has what the others share. Merge it first.",
    independent: `This part is in ${listSome(folders, 3)}. ${needs}, and compiles while the flags are off.`,
    last: "This part completes the phase. Merge it after all the others.",
  };
  const sentences = [
    place[role],
    reason,
    repairs > 0 && `It has ${plural(repairs, "repair")} of type errors.`,
    owners.length > 0 && `Owners: ${listSome(owners, MOST_FILES)}.`,
  ];
  return printable(sentences.filter(Boolean).join(" "));
}

/** A line is broken only between words, and no word is shortened, so that the command can be pasted. */
function redoLines({ folder, words }: Redo): string[] {
  const lines = packed(words, "  ", LONGEST_LINE - 4);
  return [
    `To redo this on a newer base, run${folder === "" ? "" : ` in ${printable(folder)}`}:`,
    ...lines.map((line, index) => (index < lines.length - 1 ? `${line} \\` : line)),
  ];
}

/** After a conventional prefix such as `refactor: `, a subject begins in lower case. */
function subjectOf(template: string, title: string, phase: string): string {
  const isConventional = /^[a-z]+(\([^)]*\))?!?: \{title\}/.test(template);
  const words = isConventional ? title.charAt(0).toLowerCase() + title.slice(1) : title;
  return template.replaceAll("{title}", () => words).replaceAll("{phase}", () => phase);
}

function countsOf(report: PhaseReport): string[] {
  const { errors, directives, directivesForOldErrors: old, converted, skipped, files, fixed, brands } = report;
  const names = Object.keys(report.flagStates).filter((flag) => report.flagStates[flag] === "turned-on");
  const turnedOn = names.length > 2 ? "those flags" : names.join(" and ");
  const comments = (count: number): string => plural(count, "`@ts-expect-error` comment");
  const counts = [
    `Converted ${plural(converted, "site")} and skipped ${figure(skipped.length)}, changing ${plural(files.length, "file")}.`,
    turnedOn && `Turned on ${names.join(", ")}.`,
    `Errors: ${figure(errors.before)} before, ${figure(errors.afterTransform)} after the rewrite${turnedOn && `, ${figure(errors.afterFlags)} with ${turnedOn}`}.`,
    fixed > 0 && `Repaired ${plural(fixed, "error")}.`,
    report.droppedRepairs.length > 0 && `Dropped ${plural(report.droppedRepairs.length, "repair")}.`,
    old > 0 && `Added ${comments(old)} for errors that were there before, and are no part of this phase.`,
    directives.added > old && `Added ${comments(directives.added - old)}${old > 0 ? " for its own errors" : ""}.`,
    errors.afterSuppress !== null && directives.added > 0 && `That leaves ${plural(errors.afterSuppress, "error")}.`,
    directives.removed > 0 && `Removed ${plural(directives.removed, "unused directive")}.`,
    brands.length > 0 &&
      `Brands: ${listSome(
        brands.map((one) => `${one.kind} (${figure(one.declarations)})`),
        MOST_FILES,
      )}.`,
  ];
  return counts.flatMap((line) => line || []);
}

function groupBullets(groups: readonly ReviewGroup[], mostFiles: number): string[] {
  return capped(
    groups.map(({ message, sites }) => {
      const places = uniqueBy(sites, placeText);
      const likewise = places.length > 1 ? ` Likewise at ${listLines(places.slice(1), mostFiles)}.` : "";
      return `${listLines(places.slice(0, 1))}: ${message}${likewise}`;
    }),
  );
}

function siteBullets(sites: readonly SiteReport[]): string[] {
  return capped(sites.map((site) => `${placeText(site)}: ${site.message}`));
}

/** Users must be told of each, so these lists are as long as they need be. */
function everySite({ review }: PhaseReport, kind: string): string[] {
  return bullets(review.flatMap((site) => (site.kind === kind ? `${placeText(site)}: ${site.message}` : [])));
}

function capped(items: readonly string[]): string[] {
  const more = `${figure(items.length - MOST_ITEMS)} more, which \`--dry-run --verbose\` lists.`;
  return bullets(items.length > MOST_ITEMS ? [...items.slice(0, MOST_ITEMS), more] : items);
}

function bullets(items: readonly string[]): string[] {
  return items.flatMap((item) => wrapped(`- ${printable(item)}`, "  "));
}

function wrapped(text: string, indent: string): string[] {
  const words = text.split(" ").map((word) => shorten(word, LONGEST_LINE - 4));
  return packed(words, indent, WIDTH);
}

function packed(words: readonly string[], indent: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && (last === "-" || last.length + word.length < width))
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(last === undefined ? word : indent + word);
  }
  return lines;
}
