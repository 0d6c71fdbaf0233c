import type { Project } from "../../src/analysis/project.js";
import { groupBy, isPresent } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome } from "../../src/editing/change.js";
import { defineTransform } from "../../src/transform/transform.js";
import { Branding } from "./branding.js";
import { configuredKinds, existingBrands } from "./brands.js";
import { describeEntries } from "./entries.js";
import { findFlows } from "./flows.js";
import { Graph } from "./graph.js";
import { pinMeetings } from "./mix-ups.js";
import { findObstacles, plainObstacleAt } from "./obstacles.js";
import { reasons } from "./reasons.js";
import { settleKinds } from "./settle.js";
import { borrowedKinds, findSlots } from "./slots.js";
import { tagSlots } from "./tagging.js";

export const brandIds = defineTransform({
  name: "brand-ids",
  title: "Give each kind of ID its own type",
  description:
    "IDs were plain strings, so one kind could be passed for another. Each kind is now a brand: still a string at run time, but a type of its own. A constructor, which returns its argument, marks each place where a raw string enters.",
  flags: ["noImplicitAny"],
  reasons,
  sitePattern: /[a-z](?:Id|ID|_id)s?\??\s*:\s*string\b/g,
  analyse,
});

function analyse(project: Project): Outcome[] {
  const slots = findSlots(project);
  // To follow the flows takes a second program, which is the main cost.
  const obstacles = slots.filter(({ naming }) => naming?.kind).map((slot) => plainObstacleAt(project, slot));
  if (obstacles.every(isPresent)) return obstacles;

  const existing = existingBrands(project);
  const aliases = groupBy(
    [...existing, ...slots.map(({ owner }) => owner).filter(ts.isTypeAliasDeclaration)],
    ({ name }) => name.text,
  );
  const declared = new Set([...aliases.keys(), ...configuredKinds(project)]);
  const tagged = tagSlots(project, slots, existing);
  const graph = new Graph(slots, findFlows(project, tagged));
  const settled = settleKinds(project, graph, { declared, borrowed: borrowedKinds(project, [...aliases.keys()]) });
  const pins = new Map([...findObstacles(project, graph, declared), ...pinMeetings(project, settled)]);
  return new Branding(project, graph, describeEntries(project, tagged, graph), aliases).outcomes(pins);
}
