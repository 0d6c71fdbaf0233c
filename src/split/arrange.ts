// Deals the units of a phase out into parts, by their owners or by their folders.
import { compareText, groupBy, unique } from "../base/collections.js";
import { plural } from "../base/words.js";
import type { OwnersOf } from "./owners.js";

interface Placed {
  /** Sorted. */
  readonly files: readonly string[];
}

export interface Group<T> {
  readonly units: readonly T[];
  /** Set for a unit that is a part of its own. */
  readonly reason?: string;
}

export function byOwners<T extends Placed>(units: readonly T[], ownersOf: OwnersOf): Group<T>[] {
  const teamsOf = ({ files }: T): string[] => unique(files.map((file) => ownersOf(file).join(" ")));
  const ofOne = units.filter((unit) => teamsOf(unit).length === 1);
  const reason = "Its changes stand or fall together, and are in the files of several owners.";
  return [
    ...[...groupBy(ofOne, (unit) => teamsOf(unit).join()).values()].map((own) => ({ units: own })),
    ...units.filter((unit) => teamsOf(unit).length > 1).map((unit) => ({ units: [unit], reason })),
  ];
}

export function bySize<T extends Placed>(units: readonly T[], most: number): Group<T>[] {
  const reason = `Its changes stand or fall together, and are in more than ${plural(most, "file")}.`;
  const small = units.filter(({ files }) => files.length <= most);
  return [
    ...packed(small, most, 0).map((own) => ({ units: own })),
    ...units.filter(({ files }) => files.length > most).map((unit) => ({ units: [unit], reason })),
  ];
}

export function filesOf(units: readonly Placed[]): string[] {
  return unique(units.flatMap(({ files }) => files)).sort(compareText);
}

/** A folder that fits stays whole. One that does not is dealt out by what is in it, and those fill parts together. */
function packed<T extends Placed>(units: readonly T[], most: number, depth: number): T[][] {
  if (filesOf(units).length <= most) return units.length > 0 ? [[...units]] : [];
  const entries = groupBy(units, (unit) => unit.files[0]?.split("/")[depth] ?? unit);
  const groups: T[][] = [];
  for (const piece of [...entries.values()].flatMap((own) => packed(own, most, depth + 1))) {
    const roomy = groups.find((group) => filesOf([...group, ...piece]).length <= most);
    if (roomy) roomy.push(...piece);
    else groups.push(piece);
  }
  return groups;
}
