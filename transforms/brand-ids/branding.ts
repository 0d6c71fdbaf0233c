// Turns the settled graph into changes and skips, and works a change out again when the compiler objects to it.
import type { Project } from "../../src/analysis/project.js";
import { spanKey } from "../../src/analysis/syntax.js";
import { cached, groupBy, uniqueBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { placeOf, type Fault, type Outcome, type Skip } from "../../src/editing/change.js";
import { isInLibrary, mustStayCompatible } from "../../src/surface/public-surface.js";
import { contractSkip, sharedSkip } from "../../src/transform/shared-reasons.js";
import { attempt } from "../../src/transform/transform.js";
import { expressionAt, placeConstructors } from "./boundaries.js";
import { Brand } from "./brands.js";
import type { Call } from "./entries.js";
import { describeFault, slotsBehind, slotsNear } from "./faults.js";
import type { Graph } from "./graph.js";
import { groupsOf, worthWriting, type Group } from "./groups.js";
import { skip, where } from "./reasons.js";
import type { Entry, Flow } from "./relations.js";
import { rewriteGroup } from "./rewrite.js";
import type { Slot } from "./slots.js";
import { solve } from "./solve.js";
import { isSlot } from "./tagging.js";

/** The changes hold on to this, so nothing in it may lead to the tagged program. */
export class Branding {
  private readonly project: Project;
  private readonly graph: Graph;
  private readonly calls: ReadonlyMap<Flow, Call>;
  private readonly aliases: ReadonlyMap<string, readonly ts.TypeAliasDeclaration[]>;
  readonly #brands = new Map<string, Brand>();
  readonly #byEntry: ReadonlyMap<string, readonly Flow[]>;
  readonly #wrappable = new Map<Flow, boolean>();
  readonly #inUse: Set<string>;

  constructor(
    project: Project,
    graph: Graph,
    calls: ReadonlyMap<Flow, Call>,
    aliases: ReadonlyMap<string, readonly ts.TypeAliasDeclaration[]>,
  ) {
    this.project = project;
    this.graph = graph;
    this.calls = calls;
    this.aliases = aliases;
    this.#byEntry = groupBy(graph.found.flows, ({ at }) => spanKey(at));
    this.#inUse = new Set(aliases.keys());
  }

  outcomes(pins: ReadonlyMap<Slot, Skip>): Outcome[] {
    const { graph } = this;
    const skips = new Map(pins);
    for (const slot of graph.slots.filter((one) => !pins.has(one))) {
      const kind = graph.kindFor(slot);
      if (kind === undefined) continue;
      const brand = this.#brand(kind);
      if (!brand.canName(slot.keyword.getSourceFile())) skips.set(slot, skip(slot.keyword, "alias-kept"));
      else if (!brand.isOpen && mustStayCompatible(this.project, slot.keyword))
        skips.set(slot, sharedSkip(placeOf(slot.keyword), "public-api", `${kind} takes no plain string`));
    }
    const open = graph.slots.filter((slot) => !skips.has(slot));
    const reported = [...skips].filter(([slot]) => this.#isSite(slot) || graph.named.has(slot));
    return [...reported.map(([, pin]) => pin), ...this.#convert(open, new Set())];
  }

  /** In the `unhoisted` files, each constructor call stays where the brand is wanted. */
  #convert(open: readonly Slot[], unhoisted: ReadonlySet<string>): Outcome[] {
    const { graph, calls } = this;
    const solution = solve({ graph, calls, canWrap: (flow, kind) => this.#canWrap(flow, kind) }, open);
    const keptAliases = new Set(
      graph.slots
        .filter((slot) => ts.isTypeAliasDeclaration(slot.owner) && !solution.has(slot))
        .map(({ name }) => name),
    );
    const possible = groupsOf(graph, calls, solution).filter(({ kind }) => !keptAliases.has(kind));
    const groups = worthWriting(graph, calls, possible, this.#inUse);
    for (const { kind } of groups) this.#inUse.add(kind);
    const branded = new Set(groups.flatMap(({ slots }) => slots));
    const skips = open
      .filter((slot) => !branded.has(slot) && this.#isSite(slot))
      .map((slot) =>
        keptAliases.has(solution.get(slot) ?? "") ? skip(slot.keyword, "alias-kept") : this.#whyNot(slot, solution),
      );
    return [...skips, ...groups.flatMap((group) => this.#change(group, unhoisted))];
  }

  #change({ kind, slots, inputs }: Group, unhoisted: ReadonlySet<string>): Outcome[] {
    const { project } = this;
    const [first] = slots;
    if (first === undefined) return [];
    const { entries, hoistedIn } = this.#entriesOf(kind, this.#brand(kind).isOpen ? [] : inputs, unhoisted);
    const retry = (faults: readonly Fault[]): Outcome[] | undefined => {
      // A constant that is branded where it is made may have other uses, which want a plain string.
      const spoilt = faults.map(({ file }) => file).filter((file) => hoistedIn.has(file));
      const others = faults.filter(({ file }) => !hoistedIn.has(file));
      const blamed = new Map(
        others.flatMap((fault) => slotsBehind(project, fault, slots).map((slot) => [slot, fault])),
      );
      if (blamed.size + spoilt.length === 0) return undefined;
      const skips = [...blamed]
        .filter(([slot]) => this.#isSite(slot))
        .map(
          ([slot, fault]) =>
            contractSkip(placeOf(slot.keyword), fault) ??
            sharedSkip(placeOf(slot.keyword), "adds-error", describeFault(project, fault)),
        );
      const rest = slots.filter((slot) => !blamed.has(slot));
      return [...skips, ...this.#convert(rest, new Set([...unhoisted, ...spoilt]))];
    };
    const explains = (fault: Fault): boolean | "surely" =>
      new RegExp(`\\b${kind}\\b`).test(fault.message) &&
      (slotsNear(project, fault, slots).length > 0 ? "surely" : true);
    return attempt(first.keyword, () => ({
      ...rewriteGroup(project, this.#brand(kind), slots, placeConstructors(project, entries)),
      retry,
      explains,
    }));
  }

  #entriesOf(
    kind: string,
    inputs: readonly Flow[],
    unhoisted: ReadonlySet<string>,
  ): { entries: Entry[]; hoistedIn: Set<string> } {
    const hoistedIn = new Set<string>();
    const entries = [...groupBy(inputs, (flow) => this.calls.get(flow)?.key).values()].flatMap((flows) => {
      const uses = uniqueBy(
        flows.flatMap(({ entry }) => entry ?? []),
        spanKey,
      );
      const [hoist] = flows.flatMap((flow) => this.calls.get(flow)?.hoist ?? []);
      if (hoist === undefined || !(hoist.isNamed || uses.length > 1) || !this.#fits(hoist.entry, kind)) return uses;
      const files = [hoist.entry, ...uses].map(({ file }) => file);
      if (files.some((file) => unhoisted.has(file))) return uses;
      for (const file of files) hoistedIn.add(file);
      return hoist.entry;
    });
    return { entries, hoistedIn };
  }

  /** Whether a reader would expect a brand there, and so is told why there is none. */
  #isSite(slot: Slot): boolean {
    const { naming } = slot;
    if (naming?.kind === undefined) return false;
    const kind = this.graph.named.get(slot);
    if (naming.basis === "own") return kind !== undefined && this.graph.outflows.has(slot);
    return kind !== undefined || (naming.basis === "names" && !this.graph.noIds.has(slot));
  }

  #whyNot(slot: Slot, solution: ReadonlyMap<Slot, string>): Skip {
    const kind = this.graph.kindFor(slot);
    if (kind === undefined) return skip(slot.keyword, "no-kind");
    const raw = (this.graph.inflows.get(slot) ?? []).filter(({ from }) =>
      isSlot(from) ? !solution.has(from) : this.graph.kindOf(from) !== kind,
    );
    const see = ({ at }: Flow): string => `See ${where(this.project, at.file, at.start)}.`;
    const blocked = raw.find((flow) => !this.#canWrap(flow, kind));
    if (blocked) return skip(slot.keyword, "raw-source", see(blocked));
    const library = raw.find((flow) => this.calls.get(flow)?.around === "library");
    return library ? skip(slot.keyword, "library-id", see(library)) : skip(slot.keyword, "checks-nothing");
  }

  #brand(kind: string): Brand {
    return cached(this.#brands, kind, () => {
      const { project, graph } = this;
      const isOffered = graph.slots.some((slot) => graph.kindFor(slot) === kind && isInLibrary(project, slot.keyword));
      return new Brand(
        project,
        kind,
        this.aliases.get(kind) ?? [],
        isOffered && project.config.breakingChanges !== true,
      );
    });
  }

  #canWrap(flow: Flow, kind: string): boolean {
    return cached(this.#wrappable, flow, () => {
      const { entry } = flow;
      if (entry === undefined) return false;
      // One expression cannot be made two kinds, and a call must never turn one kind into another.
      const rivals = this.#byEntry.get(spanKey(entry)) ?? [];
      if (rivals.some(({ from, to }) => [to, from].some((end) => (this.graph.kindOf(end) ?? kind) !== kind)))
        return false;
      return this.#fits(entry, kind);
    });
  }

  #fits(entry: Entry, kind: string): boolean {
    const expression = expressionAt(this.project, entry);
    return expression !== undefined && this.#brand(kind).canWrap(expression, entry.shape);
  }
}
