// Compares types in two programs, part by part.
import { cached, compareText, groupBy } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { nameOf } from "./syntax.js";
import { kindOf, partsOf, type Direction, type Part, type View } from "./type-parts.js";
import { expandingOrigin, MOST_INSTANCES } from "./type-reach.js";
import { isAbsent, isExternal } from "./types.js";

/** A part as it is in one of the programs. */
export interface Side {
  readonly part: Part | undefined;
  /** Those of its types that have none of their kind on the other side. */
  readonly unmatched: readonly ts.Type[];
  /** The nearest declaration of the project's own on the way to it. */
  readonly declaration: ts.Node | undefined;
}

export interface TypeDifference {
  readonly direction: Direction;
  readonly before: Side;
  readonly after: Side;
}

export interface Whole {
  readonly view: View;
  readonly parts: readonly Part[];
  readonly declaration?: ts.Node | undefined;
}

export function typeDifferences(before: Whole, after: Whole): TypeDifference[] {
  const differences: TypeDifference[] = [];
  const isNew = visitor();
  const queue: (readonly [Whole, Whole])[] = [[before, after]];
  for (const [old, now] of queue) {
    const olds = byKey(old);
    const news = byKey(now);
    for (const key of new Set([...olds.keys(), ...news.keys()])) {
      const was = olds.get(key);
      const is = news.get(key);
      const direction = (was ?? is)?.direction ?? "both";
      const pairs = pairUp(old.view, was?.types ?? [], now.view, is?.types ?? []);
      const first = sideOf(old, was, new Set(pairs.keys()));
      const second = sideOf(now, is, new Set(pairs.values()));
      const isSame = was && is && (was.isOptional ?? false) === (is.isOptional ?? false);
      if (!isSame || first.unmatched.length + second.unmatched.length > 0)
        differences.push({ direction, before: first, after: second });
      for (const [one, other] of pairs) {
        const parts = partsOf(old.view, one, direction);
        // A difference in parts that nothing declares is reported for each declaration that has them.
        const place = parts.every(({ declaration }) => declaration === undefined) ? first.declaration : undefined;
        if (!isNew(one, [other, direction, place])) continue;
        queue.push([
          { view: old.view, parts, declaration: first.declaration },
          { view: now.view, parts: partsOf(now.view, other, direction), declaration: second.declaration },
        ]);
      }
    }
  }
  return differences;
}

function byKey({ parts }: Whole): Map<string, Part> {
  return new Map(parts.map((part) => [part.key, part]));
}

function sideOf(whole: Whole, part: Part | undefined, matched: ReadonlySet<ts.Type>): Side {
  const own = part?.declaration && !isExternal(whole.view.program, part.declaration) ? part.declaration : undefined;
  return {
    part,
    unmatched: part?.types.filter((type) => !matched.has(type)) ?? [],
    declaration: own ?? whole.declaration,
  };
}

/** Each checker has its own order for a union, so members of one kind are paired in the order of the source. */
function pairUp(
  oldView: View,
  olds: readonly ts.Type[],
  newView: View,
  news: readonly ts.Type[],
): Map<ts.Type, ts.Type> {
  const waiting = byKind(newView, news);
  const pairs = new Map<ts.Type, ts.Type>();
  for (const [kind, types] of byKind(oldView, olds)) {
    for (const [index, type] of types.entries()) {
      const partner = waiting.get(kind)?.[index];
      if (partner) pairs.set(type, partner);
    }
  }
  return pairs;
}

function byKind(view: View, types: readonly ts.Type[]): Map<string, ts.Type[]> {
  const placeOf = (type: ts.Type): string => {
    const [declaration] = type.getSymbol()?.declarations ?? [];
    const start = String(declaration?.pos ?? 0).padStart(9);
    return `${declaration?.getSourceFile().fileName} ${start} ${view.checker.typeToString(type)}`;
  };
  const groups = groupBy(types, (type) => kindOf(view, type));
  for (const group of groups.values()) {
    const places = new Map(group.length > 1 ? group.map((type) => [type, placeOf(type)]) : []);
    group.sort((a, b) => compareText(places.get(a) ?? "", places.get(b) ?? ""));
  }
  return groups;
}

/** Tells whether a type is met with these others for the first time, and is not one of an endless series. */
function visitor(): (type: ts.Type, others: readonly unknown[]) => boolean {
  const numbers = new Map<unknown, number>();
  const seen = new Set<string>();
  const instances = new Map<ts.Symbol, number>();
  return (type, others) => {
    const key = [type, ...others].map((one) => cached(numbers, one, () => numbers.size)).join();
    if (seen.has(key)) return false;
    seen.add(key);
    const origin = expandingOrigin(type);
    if (origin) instances.set(origin, (instances.get(origin) ?? 0) + 1);
    return origin === undefined || (instances.get(origin) ?? 0) <= MOST_INSTANCES;
  };
}

/** What the difference is about and what it is, as in "`size` changes from `any` to `number`". */
export function describeDifference(before: View, after: View, difference: TypeDifference): string {
  const { before: old, after: now } = difference;
  const subject = subjectOf(old.declaration ?? now.declaration);
  const member = (old.part ?? now.part)?.key.replace(/^(.*\0|\.)/, "");
  if (old.part === undefined) return `${subject} gains \`${member}\``;
  const [, meaning] = /^(type|value) .*\0/.exec(old.part.key) ?? [];
  if (now.part === undefined)
    return meaning ? `the ${meaning} \`${member}\` is no longer an export` : `\`${member}\` is gone`;
  if (old.unmatched.length + now.unmatched.length === 0)
    return `${subject} becomes ${now.part.isOptional ? "optional" : "required"}`;
  const lead = old.part.declaration ? subject : `a part of ${subject}`;
  return `${lead} changes from \`${textOf(before, old.part)}\` to \`${textOf(after, now.part)}\``;
}

function subjectOf(declaration: ts.Node | undefined): string {
  const named = (node: ts.Node | undefined): ts.Node | undefined =>
    ts.findAncestor(node, (one) => nameOf(one) !== undefined);
  const holder = named(declaration);
  if (declaration === undefined || holder === undefined) return "the default export";
  const name = `\`${nameOf(holder)}\``;
  if (ts.isFunctionLike(declaration) && !ts.isAccessor(declaration) && !ts.isIndexSignatureDeclaration(declaration))
    return `the result of ${name}`;
  const owner = named(holder.parent);
  return owner ? `${name} of \`${nameOf(owner)}\`` : name;
}

function textOf({ checker }: View, { types }: Part): string {
  const sorted = [...types.filter((type) => !isAbsent(type)), ...types.filter(isAbsent).reverse()];
  const text = sorted.map((type) => checker.typeToString(type)).join(" | ");
  const short = text.replace("false | true", "boolean") || "never";
  return short.length > 60 ? `${short.slice(0, 59)}…` : short;
}
