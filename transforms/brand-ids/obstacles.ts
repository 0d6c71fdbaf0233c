// Why a slot must stay a string, whatever its kind.
import type { Project } from "../../src/analysis/project.js";
import { callableName } from "../../src/analysis/references.js";
import { groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { placeOf, type Skip } from "../../src/editing/change.js";
import { decoratorNamesOf } from "../../src/frameworks/decorators.js";
import { hasRole } from "../../src/frameworks/identity.js";
import { isInSchema, isReadByFramework } from "../../src/frameworks/read-types.js";
import { barrierAt } from "../../src/transform/transform.js";
import type { Graph } from "./graph.js";
import { skip, where } from "./reasons.js";
import type { Slot } from "./slots.js";

/** What can be told without following any flow. */
export function plainObstacleAt(project: Project, slot: Slot): Skip | undefined {
  const { keyword, owner } = slot;
  const barrier = barrierAt(project, keyword);
  if (barrier) return barrier;
  if (isInSchema(project, keyword)) return skip(keyword, "api-schema");
  if (isReadByFramework(project, owner)) return skip(keyword, "decorator-metadata");
  if (decoratorNamesOf(project.checker, owner).some((one) => hasRole(one, "inputs")))
    return skip(keyword, "bound-input");
  return parsesId(slot) ? skip(keyword, "parses-id") : undefined;
}

function parsesId({ owner, naming }: Slot): boolean {
  if (!ts.isParameter(owner) || !ts.isFunctionLike(owner.parent) || ts.isAccessor(owner.parent)) return false;
  const kind = naming?.kind ?? "\\w*Id";
  const parser = new RegExp(
    `^(as|to|is|parse|assert|validate|(is|assert)Valid|make|create)${naming?.kind ? "?" : ""}${kind}$`,
    "i",
  );
  return owner.parent.parameters.length === 1 && parser.test(callableName(owner.parent)?.text ?? "");
}

/** The obstacles of all slots that could have a kind. */
export function findObstacles(project: Project, graph: Graph, declared: ReadonlySet<string>): Map<Slot, Skip> {
  const { boundToOutside, inSchema, wrapped } = graph.found;
  const outside = groupBy(boundToOutside, ({ file }) => file);
  const candidates = graph.slots.filter((slot) => graph.kindFor(slot) !== undefined);
  const pins = new Map<Slot, Skip>();
  for (const slot of candidates) {
    const { file, position } = placeOf(slot.keyword);
    const isOutside = outside.get(file)?.some(({ start, end }) => start <= position && position < end);
    const reason = isOutside
      ? "outside-type"
      : inSchema.has(slot)
        ? "api-schema"
        : wrapped.has(slot)
          ? "parses-id"
          : undefined;
    const pin = plainObstacleAt(project, slot) ?? (reason && skip(slot.keyword, reason));
    if (pin) pins.set(slot, pin);
  }
  // With its entity's own ID a plain string, a kind would need a call around every read of it, now and in future.
  for (const [kind = "", slots] of groupBy(candidates, (slot) => graph.kindFor(slot))) {
    const sources = slots.filter((slot) => slot.naming?.basis === "own" && graph.named.has(slot));
    const isHeld = (slot: Slot): boolean => /^(decorator-metadata|api-schema)$/.test(pins.get(slot)?.reason ?? "");
    const [source] = sources;
    const isWanted = declared.has(kind) || slots.some(({ naming }) => naming?.basis === "stated");
    if (source === undefined || isWanted || !sources.every(isHeld)) continue;
    const { file, position } = placeOf(source.keyword);
    const detail = `The source of ${kind} is at ${where(project, file, position)}.`;
    for (const slot of slots) if (!pins.has(slot)) pins.set(slot, skip(slot.keyword, "plain-source", detail));
  }
  return pins;
}
