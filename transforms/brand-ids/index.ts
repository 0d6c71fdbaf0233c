import { isCutOffFromImports } from "../../src/analysis/isolation.js";
import { originsOf, subjectOf } from "../../src/analysis/origins.js";
import type { Project } from "../../src/analysis/project.js";
import { callableName } from "../../src/analysis/references.js";
import { isDecorated, nodeAt } from "../../src/analysis/syntax.js";
import { append, cached, closure, groupBy } from "../../src/base/collections.js";
import { plural } from "../../src/base/words.js";
import { ts } from "../../src/compilers/ts.js";
import { placeOf, type Fault, type Outcome, type Skip } from "../../src/editing/change.js";
import { sharedSkip } from "../shared-reasons.js";
import { attempt, barrierAt, defineTransform } from "../transform.js";
import { expressionAt, placeConstructors } from "./boundaries.js";
import { Brand, existingBrands } from "./brands.js";
import { findFlows, type Flows } from "./flows.js";
import type { Flow, Span } from "./relations.js";
import { Graph } from "./graph.js";
import { findCrowded } from "./library-ids.js";
import { reasons, skip } from "./reasons.js";
import { rewriteGroup } from "./rewrite.js";
import { findSlots, type Slot } from "./slots.js";
import { findMixUps, solve, type MixUp } from "./solve.js";
import { isSlot, tagSlots, type Source, type Tagged } from "./tagging.js";

export const brandIds = defineTransform({
  name: "brand-ids",
  title: "Give each kind of ID its own type",
  description:
    "IDs were plain strings, so one kind could be passed for another. Each kind is now a brand: still a string at run time, but a type of its own. A constructor, which returns its argument, marks each place where a raw string enters.",
  flags: ["noImplicitAny"],
  reasons,
  sitePattern: /[a-z](?:Id|ID|_id)s?\??\s*:\s*string\b/g,
  analyse: (project) => {
    const slots = findSlots(project);
    if (slots.every(({ naming }) => naming?.kind === undefined)) return [];
    const existing = existingBrands(project);
    // The tagged program is large, so nothing that the changes hold on to may keep it.
    const tagged = tagSlots(project, slots, existing);
    return new Branding(project, slots, existing, findFlows(project, tagged)).outcomes(tagged);
  },
});

function entryKey({ entry }: Flow): string {
  return entry ? `${entry.file} ${entry.start} ${entry.end}` : "";
}

class Branding {
  readonly #graph: Graph;
  readonly #aliases: ReadonlyMap<string, readonly ts.TypeAliasDeclaration[]>;
  readonly #brands = new Map<string, Brand>();
  readonly #byEntry: ReadonlyMap<string, readonly Flow[]>;
  readonly #origins = new WeakMap<Fault, ReadonlySet<ts.Node | undefined>>();
  readonly #wrappable = new Map<Flow, boolean>();

  constructor(
    private readonly project: Project,
    slots: readonly Slot[],
    existing: readonly ts.TypeAliasDeclaration[],
    flows: Flows,
  ) {
    this.#aliases = groupBy(
      [...existing, ...slots.map(({ owner }) => owner).filter(ts.isTypeAliasDeclaration)],
      ({ name }) => name.text,
    );
    this.#graph = new Graph(slots, flows, new Set(this.#aliases.keys()));
    this.#byEntry = groupBy(this.#graph.found.flows, entryKey);
  }

  outcomes(tagged: Tagged): Outcome[] {
    const graph = this.#graph;
    const mixed = findMixUps(graph);
    const outside = groupBy(graph.found.boundToOutside, ({ file }) => file);
    const pins = new Map<Slot, Skip>();
    for (const slot of graph.slots.filter((one) => graph.named.has(one) || graph.kindsAround(one).size > 0)) {
      const { file, position } = placeOf(slot.keyword);
      const isOutside = outside.get(file)?.some(({ start, end }) => start <= position && position < end);
      const mixUp = mixed.get(slot);
      const pin =
        barrierAt(this.project, slot.keyword) ??
        this.#obstacleAt(slot, isOutside) ??
        (mixUp && skip(slot.keyword, "mixed-ids", this.#describe(mixUp)));
      if (pin) pins.set(slot, pin);
    }
    const { branded } = solve(graph, new Set(pins.keys()), (flow, kind) => this.#canWrap(flow, kind));
    for (const [slot, count] of findCrowded(tagged, graph, branded)) {
      pins.set(slot, skip(slot.keyword, "library-id", `A library's plain ID reaches it in ${plural(count, "place")}.`));
    }
    const skips = [...pins].filter(([slot]) => graph.named.has(slot)).map(([, pin]) => pin);
    return [...skips, ...this.#convert(new Set(graph.slots), new Set(pins.keys()), new Set())];
  }

  /** The changes and skips for the slots in `scope`. */
  #convert(scope: ReadonlySet<Slot>, pinned: ReadonlySet<Slot>, unhoisted: ReadonlySet<string>): Outcome[] {
    const graph = this.#graph;
    const outOfScope = graph.slots.filter((slot) => !scope.has(slot));
    const { branded, unreachable } = solve(graph, new Set([...pinned, ...outOfScope]), (flow, kind) =>
      this.#canWrap(flow, kind),
    );
    const stranded = [...unreachable].map(([slot, at]) => skip(slot.keyword, "raw-source", `See ${this.#where(at)}.`));
    const keptAliases = new Set(
      graph.slots.filter((slot) => ts.isTypeAliasDeclaration(slot.owner) && !branded.has(slot)).map(({ name }) => name),
    );
    return [
      ...stranded,
      ...this.#groups(branded).flatMap((slots): Outcome[] => {
        const [first] = slots as [Slot];
        const kind = branded.get(first) ?? "";
        if (keptAliases.has(kind))
          return slots.filter((slot) => graph.named.has(slot)).map(({ keyword }) => skip(keyword, "alias-kept"));
        const holds = (source: Source): string | undefined =>
          isSlot(source) ? branded.get(source) : graph.kindOf(source);
        const entries = slots
          .flatMap((slot) => graph.inflows.get(slot) ?? [])
          .flatMap(({ from, entry }) => (holds(from) === kind ? [] : (entry ?? [])));
        const { wraps, hoistedIn } = placeConstructors(this.project, kind, entries, unhoisted);
        const retry = (faults: readonly Fault[]): Outcome[] | undefined => {
          const blamed = new Map(
            faults.flatMap((fault) => this.#slotsBehind(fault, slots).map((slot) => [slot, fault] as const)),
          );
          // A constant that is branded where it is made may have other uses, which want a plain string.
          const spoilt = faults.map(({ file }) => file).filter((file) => hoistedIn.has(file));
          if (spoilt.length > 0) return this.#convert(new Set(slots), pinned, new Set([...unhoisted, ...spoilt]));
          if (blamed.size === 0) return undefined;
          const skips = [...blamed]
            .filter(([slot]) => graph.named.has(slot))
            .map(([slot, fault]) => sharedSkip(placeOf(slot.keyword), "adds-error", this.#describeFault(fault)));
          return [...skips, ...this.#convert(new Set(slots), new Set([...pinned, ...blamed.keys()]), unhoisted)];
        };
        const explains = (fault: Fault): boolean | "surely" =>
          new RegExp(`\\b${kind}\\b`).test(fault.message) &&
          (this.#slotsNear(fault, slots).length > 0 ? "surely" : true);
        return attempt(first.keyword, () => ({
          ...rewriteGroup(this.project, this.#brand(kind), slots, wraps),
          retry,
          explains,
        }));
      }),
    ];
  }

  /** Slots that values flow between stand or fall together, as do all that use one alias. */
  #groups(branded: ReadonlyMap<Slot, string>): Slot[][] {
    const neighbours = new Map<Slot, Slot[]>();
    const link = (a: Slot, b: Slot): void => {
      append(neighbours, a, b);
      append(neighbours, b, a);
    };
    const aliases = groupBy(
      [...branded.keys()].filter(({ owner }) => ts.isTypeAliasDeclaration(owner)),
      (slot) => branded.get(slot),
    );
    for (const [slot, kind] of branded) {
      for (const { from } of this.#graph.inflows.get(slot) ?? [])
        if (isSlot(from) && branded.get(from) === kind) link(slot, from);
      for (const alias of aliases.get(kind) ?? []) link(slot, alias);
    }
    const seen = new Set<Slot>();
    return [...branded.keys()].flatMap((slot) => {
      if (seen.has(slot)) return [];
      const group = [...closure([slot], (one) => neighbours.get(one) ?? [])];
      for (const one of group) seen.add(one);
      return [group];
    });
  }

  #brand(kind: string): Brand {
    return cached(this.#brands, kind, () => new Brand(this.project, kind, this.#aliases.get(kind) ?? []));
  }

  #canWrap(flow: Flow, kind: string): boolean {
    const { entry } = flow;
    if (entry === undefined || this.project.protectionOf(entry.file) !== undefined) return false;
    // One expression cannot be made two kinds.
    const rivals = this.#byEntry.get(entryKey(flow)) ?? [];
    if (rivals.some(({ to }) => (this.#graph.named.get(to) ?? kind) !== kind)) return false;
    return cached(this.#wrappable, flow, () => {
      const expression = expressionAt(this.project, entry);
      // JSX decodes entities in an attribute's text, and a string literal would not.
      if (expression === undefined || (ts.isJsxAttribute(expression.parent) && /[&\n]/.test(expression.getText())))
        return false;
      return (
        !isCutOffFromImports(expression) && this.#brand(kind).canConstruct(expression.getSourceFile(), entry.shape)
      );
    });
  }

  #obstacleAt(slot: Slot, isOutside: boolean | undefined): Skip | undefined {
    const { keyword, owner } = slot;
    const file = keyword.getSourceFile();
    if (isOutside) return skip(keyword, "outside-type");
    if (this.project.tsconfigOf(file.fileName).options.emitDecoratorMetadata && isDecorated(owner))
      return skip(keyword, "decorator-metadata");
    const [kind = ""] = this.#graph.named.has(slot) ? [this.#graph.named.get(slot)] : this.#graph.kindsAround(slot);
    if (!this.#brand(kind).canName(file)) return skip(keyword, "alias-kept");
    if (!ts.isParameter(owner) || !ts.isFunctionLike(owner.parent) || owner.parent.parameters.length > 1)
      return undefined;
    const parses = new RegExp(`^(as|to|is|parse|assert|validate|(is|assert)Valid|make|create)?${kind}$`, "i").test(
      callableName(owner.parent)?.text ?? "",
    );
    return parses && !ts.isAccessor(owner.parent) ? skip(keyword, "parses-id") : undefined;
  }

  /** The slots of a group that an error is most likely about. */
  #slotsBehind(fault: Fault, slots: readonly Slot[]): Slot[] {
    const isNamed = ({ name }: Slot): boolean => fault.message.includes(`'${name}'`);
    const near = this.#slotsNear(fault, slots);
    const inFile = slots.filter(({ owner }) => owner.getSourceFile().fileName === fault.file);
    return [near.filter(isNamed), near, slots.filter(isNamed), inFile].find((some) => some.length > 0) ?? [];
  }

  /** The slots in the declarations that the code at an error refers to. */
  #slotsNear(fault: Fault, slots: readonly Slot[]): Slot[] {
    const origins = cached(this.#origins, fault, () => {
      const file = this.project.program.getSourceFile(fault.file);
      const node = file && nodeAt(file, fault.position);
      const reported = node
        ? [node.parent, ts.findAncestor(node, ts.isFunctionLike), ...originsOf(this.project, subjectOf(node))]
        : [];
      return new Set(reported);
    });
    return slots.filter(({ owner }) => origins.has(owner) || (ts.isParameter(owner) && origins.has(owner.parent)));
  }

  #describe({ sides, at, compared }: MixUp): string {
    const [a, b] = sides.map((side) => {
      const kind = this.#graph.kindOf(side);
      if (!isSlot(side)) return side !== "raw" && "name" in side ? `\`${side.name}\`` : `A value of type ${kind}`;
      const { file, position } = placeOf(side.keyword);
      return `\`${side.name}\` (${kind}, ${this.#where({ file, start: position })})`;
    });
    return `${a} ${compared ? "is compared with" : "flows into"} ${b} at ${this.#where(at)}.`;
  }

  #describeFault({ file, position, code, message }: Fault): string {
    return `It would add an error at ${this.#where({ file, start: position })}, TS${code}: ${message.split("\n")[0]}`;
  }

  #where({ file, start }: Pick<Span, "file" | "start">): string {
    return `${this.project.relative(file)}:${this.project.overlay.lines(file).lineAt(start) + 1}`;
  }
}
