// Where two kinds meet, one side stays a string: a constructor there would hide what may be a bug.
import type { Project } from "../../src/analysis/project.js";
import { placeOf, type Skip } from "../../src/editing/change.js";
import { ts } from "../../src/compilers/ts.js";
import { byPair, countPlaces, isOverlooked, isSwapped, type Meeting, type Side } from "./meetings.js";
import { skip, where } from "./reasons.js";
import type { Settled } from "./settle.js";
import type { Slot } from "./slots.js";
import { isSlot } from "./tagging.js";

/** What the code does in more places than this, it means to do. */
const MOST_SLIPS = 2;

export function pinMeetings(project: Project, { meetings, isEntity }: Settled): Map<Slot, Skip> {
  const pins = new Map<Slot, Skip>();
  for (const pair of byPair(meetings)) {
    for (const meeting of pair) {
      const slot = sideToPin(meeting);
      if (slot === undefined || pins.get(slot)?.reason === "mixed-ids") continue;
      const reason = isSuspect(project, meeting, pair, isEntity) ? "mixed-ids" : "shared-id";
      pins.set(slot, skip(slot.keyword, reason, describe(project, meeting)));
    }
  }
  return pins;
}

/** A brand is still a string, so the source keeps its own. In a comparison, a parameter or variable gives way first. */
function sideToPin({ given, wanted, how }: Meeting): Slot | undefined {
  const sides = (how === "compared" ? [wanted, given] : [wanted]).map(({ source }) => source).filter(isSlot);
  const isLocal = ({ owner }: Slot): boolean => ts.isParameter(owner) || ts.isVariableDeclaration(owner);
  return sides.find(isLocal) ?? sides.find(({ naming }) => naming?.basis !== "own") ?? sides[0];
}

/** An argument does not show its parameter's name. Elsewhere the author saw both names, so it takes more to doubt. */
function isSuspect(
  project: Project,
  meeting: Meeting,
  pair: readonly Meeting[],
  isEntity: Settled["isEntity"],
): boolean {
  const { given, wanted, how } = meeting;
  if (isSwapped(meeting, pair)) return true;
  if (how === "shuffled" || countPlaces(pair) > MOST_SLIPS) return false;
  if (how === "passed") return true;
  return how === "compared" ? isEntity(given.kind) && isEntity(wanted.kind) : isOverlooked(project, meeting);
}

function describe(project: Project, { given, wanted, at, how }: Meeting): string {
  const name = ({ source, kind }: Side): string => {
    if (!isSlot(source)) return source !== "raw" && "name" in source ? `\`${source.name}\`` : `a value of type ${kind}`;
    const { file, position } = placeOf(source.keyword);
    return `\`${source.name}\` (${kind}, ${where(project, file, position)})`;
  };
  const verb = how === "compared" ? "is compared with" : "flows into";
  return `At ${where(project, at.file, at.start)}, ${name(given)} ${verb} ${name(wanted)}.`;
}
