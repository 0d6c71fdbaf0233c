// Decides which names are kinds. A kind is an entity. A holder, a role, a state or a generator takes the kind of the
// IDs that it meets.
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { nameOf } from "../../src/analysis/syntax.js";
import { compareText, groupBy, unique } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Graph } from "./graph.js";
import { areAkin, isCommonEntity, isPagePart, isRole, kindOfEntity, wordsOf } from "./kinds.js";
import { inheritedIds, propertyNames } from "./look-alikes.js";
import { byPair, countPlaces, findMeetings, isSwapped, type Meeting } from "./meetings.js";
import type { Slot } from "./slots.js";
import { isSlot } from "./tagging.js";

/** In words. A type with a longer name is a message or a view, unless other names speak of its ID. */
const LONGEST_ENTITY = 2;
/** Two names whose values meet once for every so many declarations of one of them are used as one. */
const DECLARATIONS_PER_MEETING = 4;

export interface Known {
  /** Kinds that the project has a type for, or that the config names. They keep their names. */
  readonly declared: ReadonlySet<string>;
  /** Kinds that a name suggests, where the project has given that name another brand. */
  readonly borrowed: ReadonlySet<string>;
}

export interface Settled {
  /** Those that are left, between kinds that are really two. */
  readonly meetings: readonly Meeting[];
  readonly isEntity: (kind: string) => boolean;
}

/** Fills `graph.named`. */
export function settleKinds(project: Project, graph: Graph, known: Known): Settled {
  const kinds = new Kinds(project, graph, known);
  for (;;) {
    graph.spread();
    const meetings = findMeetings(project, graph, known.declared);
    if (!kinds.revise(meetings)) return { meetings, isEntity: (kind) => kinds.isEntity(kind) };
  }
}

class Kinds {
  private readonly graph: Graph;
  readonly #declared: ReadonlySet<string>;
  readonly #typeNames: ReadonlySet<string>;
  readonly #hasPages: boolean;
  #slots = new Map<string | undefined, Slot[]>();

  constructor(project: Project, graph: Graph, { declared, borrowed }: Known) {
    this.graph = graph;
    this.#declared = declared;
    this.#hasPages = project.files.some(({ fileName }) => fileName.endsWith(".tsx"));
    this.#typeNames = kindsOfTypes(project);
    // `userID` is of the kind that the project spells `UserID`.
    const spelling = new Map([...declared].map((kind) => [kind.toLowerCase(), kind]));
    for (const slot of graph.slots) {
      const suggested = slot.naming?.kind;
      if (suggested === undefined) continue;
      const kind = spelling.get(suggested.toLowerCase()) ?? (borrowed.has(suggested) ? undefined : suggested);
      if (kind !== undefined) graph.named.set(slot, kind);
    }
    this.#regroup();
    for (const slot of inheritedIds(project, graph.slots)) graph.inherited.add(slot);
    for (const slot of propertyNames(project, graph, (kind) => this.isEntity(kind))) {
      graph.noIds.add(slot);
      graph.named.delete(slot);
    }
    this.#regroup();
    for (const [kind, slots] of this.#slots) {
      if (kind === undefined || declared.has(kind)) continue;
      const isOfPage = this.#isOfPage(kind);
      if (isOfPage) for (const slot of slots) graph.noIds.add(slot);
      if (isOfPage || this.#isBorrowed(kind)) for (const slot of slots) graph.named.delete(slot);
    }
    this.#regroup();
  }

  isEntity(kind: string): boolean {
    return (
      this.#declared.has(kind) || this.#ownIds(kind).length > 0 || this.#typeNames.has(kind) || isCommonEntity(kind)
    );
  }

  /** Takes the step that has the best grounds. False if there is none left. */
  revise(meetings: readonly Meeting[]): boolean {
    const isSwap = (pair: readonly Meeting[]): boolean => pair.some((one) => isSwapped(one, pair));
    const pairs = byPair(meetings.filter(({ how }) => how !== "shuffled")).filter((pair) => !isSwap(pair));
    return (
      this.#freeGenerators(meetings) ||
      this.#mergeFirst(byPair(meetings), (weak, strong, pair) => !isSwap(pair) && this.#isVariantOf(weak, strong)) ||
      this.#mergeFirst(pairs, (weak, strong) => this.#holdsOnly(weak, strong, pairs)) ||
      this.#mergeFirst(pairs, (weak, strong, pair) => this.#isUsedAs(weak, strong, pair, pairs)) ||
      this.#freeHolder(pairs) ||
      this.#freeSharer()
    );
  }

  #mergeFirst(pairs: readonly Meeting[][], rule: (weak: string, strong: string, pair: Meeting[]) => boolean): boolean {
    for (const pair of pairs) {
      const kinds = kindsOf(pair).sort((a, b) => this.#sizeOf(a) - this.#sizeOf(b) || compareText(a, b));
      for (const weak of kinds.filter((kind) => !this.#declared.has(kind))) {
        const strong = kinds.find((one) => one !== weak);
        if (strong === undefined || !rule(weak, strong, pair)) continue;
        if (this.#outranks(weak, strong)) this.#rename(strong, weak);
        else this.#rename(weak, strong);
        return true;
      }
    }
    return false;
  }

  /** Of two that are one kind, an entity whose ID many names speak of keeps its name against a rarer word. */
  #outranks(kind: string, other: string): boolean {
    const isNamedEntity = this.#isSpoken(kind) && this.#ownIds(kind).length > 0;
    const isRarerWord = this.#ownIds(other).length === 0 && this.#sizeOf(other) < this.#sizeOf(kind);
    return isNamedEntity && isRarerWord && !areAkin(kind, other);
  }

  /** Whether the kind names a part of a page, or a fixed choice on one. An entity's ID may be a DOM `id` too. */
  #isOfPage(kind: string): boolean {
    const { domIds, namedInMarkup } = this.graph.found;
    const slots = this.#slotsOf(kind);
    const isDomId = slots.some((slot) => domIds.has(slot));
    const isFixed = slots.some((slot) => namedInMarkup.has(slot));
    if (isCommonEntity(kind)) return false;
    if (!isPagePart(kind)) return this.#isSpoken(kind) ? isDomId && !this.isEntity(kind) : isDomId || isFixed;
    if (this.#ownIds(kind).length > 0 && this.#isSpoken(kind)) return false;
    return isDomId || isFixed || (this.#hasPages && !this.isEntity(kind));
  }

  /** The `id` of a `FragmentParsedEvent` is that of something else, and so is a sender's. */
  #isBorrowed(kind: string): boolean {
    if (isRole(kind)) return this.#ownIds(kind).length === 0;
    return !this.#isSpoken(kind) && wordsOf(kind).length > LONGEST_ENTITY + 1;
  }

  /** What a generator makes has no kind yet, if it is used for another than its name says. */
  #freeGenerators(meetings: readonly Meeting[]): boolean {
    const generators = meetings
      .filter(({ given, wanted }) => !areAkin(given.kind, wanted.kind))
      .map(({ given }) => given.source)
      .filter(isSlot)
      .filter(({ naming }) => naming?.basis === "makes");
    for (const slot of generators) this.graph.named.delete(slot);
    this.#regroup();
    return generators.length > 0;
  }

  /** `ReplyEventId` gives way to `EventId`, and of two spellings the rarer one does. */
  #isVariantOf(weak: string, strong: string): boolean {
    return areAkin(weak, strong) && (this.#declared.has(strong) || wordsOf(weak).length >= wordsOf(strong).length);
  }

  /** Whether all that is ever put into the places where `weak` has its source is of the other kind. */
  #holdsOnly(weak: string, strong: string, pairs: readonly Meeting[][]): boolean {
    const own = this.#ownIds(weak);
    if (own.some((slot) => this.graph.inherited.has(slot))) return false;
    const places = own.length > 0 ? own : this.#slotsOf(weak);
    const arriving = places
      .flatMap((slot) => this.graph.inflows.get(slot) ?? [])
      .flatMap(({ from }) => {
        if (from !== "raw" && "looksLike" in from) return [areAkin(from.looksLike, strong) ? strong : from.looksLike];
        const kinds = [...this.graph.kindsIn(from).keys()];
        return kinds.length > 0 ? kinds : ["raw"];
      })
      .filter((kind) => kind !== weak);
    if (arriving.length === 0 || arriving.some((kind) => kind !== strong)) return false;
    if (isCommonEntity(weak) || this.#partnersOf(weak, pairs).some((one) => one !== strong && !this.isEntity(strong)))
      return false;
    // A parameter that is given one wrong argument, and no other, looks just the same.
    const isKept = places.some(({ owner }) => !ts.isParameter(owner));
    return own.length > 0 || (!this.isEntity(weak) && (isKept || this.isEntity(strong)));
  }

  /** Whether `weak` is no entity, and the code uses it for the other kind as a matter of course. */
  #isUsedAs(weak: string, strong: string, pair: readonly Meeting[], pairs: readonly Meeting[][]): boolean {
    // That it is given the other kind does not show that it is never given a third.
    if (!pair.some(({ given, how }) => given.kind === weak || how === "compared")) return false;
    const places = countPlaces(pair);
    const size = this.#slotsOf(weak).length;
    if (places * DECLARATIONS_PER_MEETING < size || this.#partnersOf(weak, pairs).length > 1) return false;
    if (!this.#isSpoken(strong) && !isCommonEntity(strong) && size > 2) return false;
    if (this.#ownIds(weak).length > 0) return false;
    const isSeen = pair.every(({ how }) => how === "stored");
    if (this.isEntity(weak)) return isCommonEntity(weak) ? isSeen && size === 1 : places >= 3;
    return this.isEntity(strong) || places > 1 || pair.every(({ how }) => how !== "passed");
  }

  /** The `id` of a type whose ID no other name speaks of, and a name that serves several kinds, are no kinds. */
  #freeHolder(pairs: readonly Meeting[][]): boolean {
    const isGeneric = (kind: string): boolean => {
      const partners = this.#partnersOf(kind, pairs);
      const greater = this.isEntity(kind) ? partners.filter((one) => this.#sizeOf(one) > this.#sizeOf(kind)) : partners;
      return this.#ownIds(kind).length === 0 && greater.length > 1;
    };
    const holder = unique(pairs.flatMap(kindsOf))
      .filter((kind) => this.#sizeOf(kind) > 0 && !this.#declared.has(kind) && !isCommonEntity(kind))
      .sort((a, b) => this.#sizeOf(a) - this.#sizeOf(b))
      .find((kind) => !this.#isSpoken(kind) || isGeneric(kind));
    if (holder === undefined) return false;
    if (isGeneric(holder)) for (const slot of this.#slotsOf(holder)) this.graph.generic.add(slot);
    this.#rename(holder, undefined);
    return true;
  }

  /** Nor is such an `id` a kind if it is filled from a parameter that is also used as another. */
  #freeSharer(): boolean {
    const { graph } = this;
    const [sharer] = graph.slots
      .filter((slot) => ts.isParameter(slot.owner) && graph.isCrossing(slot))
      .flatMap((slot) => graph.kindsAfter(slot))
      .filter((kind) => this.#sizeOf(kind) > 0 && !this.#isSpoken(kind) && !isCommonEntity(kind))
      .sort((a, b) => this.#sizeOf(a) - this.#sizeOf(b) || compareText(a, b));
    if (sharer !== undefined) this.#rename(sharer, undefined);
    return sharer !== undefined;
  }

  #partnersOf(kind: string, pairs: readonly Meeting[][]): string[] {
    const met = pairs.map(kindsOf).flatMap((kinds) => (kinds.includes(kind) ? kinds : []));
    const madeInto = this.#slotsOf(kind).flatMap((slot) => this.graph.found.wrapped.get(slot) ?? []);
    return unique([...met, ...madeInto]).filter((one) => one !== kind);
  }

  /** Whether a name spells the kind out. If none does, it is only a guess from the name of a type. */
  #isSpoken(kind: string): boolean {
    return this.#declared.has(kind) || this.#slotsOf(kind).some(({ naming }) => naming?.basis !== "own");
  }

  #ownIds(kind: string): Slot[] {
    return this.#slotsOf(kind).filter(({ naming }) => naming?.basis === "own");
  }

  #sizeOf(kind: string): number {
    return this.#declared.has(kind) ? Number.MAX_SAFE_INTEGER : this.#slotsOf(kind).length;
  }

  #slotsOf(kind: string): readonly Slot[] {
    return this.#slots.get(kind) ?? [];
  }

  #rename(kind: string, name: string | undefined): void {
    for (const slot of this.#slotsOf(kind)) {
      if (name === undefined) this.graph.named.delete(slot);
      else this.graph.named.set(slot, name);
    }
    this.#regroup();
  }

  #regroup(): void {
    this.#slots = groupBy(this.graph.named.keys(), (slot) => this.graph.named.get(slot));
  }
}

function kindsOf(pair: readonly Meeting[]): string[] {
  return pair.slice(0, 1).flatMap(({ given, wanted }) => [given.kind, wanted.kind]);
}

/** The kinds that the types which the project declares or imports would have. */
function kindsOfTypes({ files }: Project): Set<string> {
  const isType = (node: ts.Node): node is ts.NamedDeclaration =>
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isImportSpecifier(node);
  const names = unique(files.flatMap((file) => nodesIn(file, isType).map((node) => nameOf(node) ?? "")));
  return new Set(names.filter((name) => /^[A-Z]/.test(name)).flatMap((name) => kindOfEntity(name) ?? []));
}
