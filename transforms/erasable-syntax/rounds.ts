// A site that moves or indents text waits until the sites inside it are converted, and is then read from a copy of the
// program. Its edits and theirs become one change.
import type { Project } from "../../src/analysis/project.js";
import { variantOf } from "../../src/analysis/variants.js";
import { closure, groupBy, unique } from "../../src/base/collections.js";
import type { ts } from "../../src/compilers/ts.js";
import { applyEdits } from "../../src/editing/apply.js";
import { isSkip, type Change, type Outcome, type Place, type Skip } from "../../src/editing/change.js";
import { fuseEdits } from "../../src/editing/compose.js";
import type { EditedText } from "../../src/editing/edits.js";
import { sharedSkip } from "../../src/transform/shared-reasons.js";
import { sitesIn, type Site } from "./sites.js";

export interface Step extends Change {
  /** The code that it moves or indents. */
  readonly covers?: readonly ts.Node[];
  /** True if it only prepares a later step, and is worth nothing alone. */
  readonly prepares?: boolean;
  /** The earlier steps that it has taken in. */
  readonly parts?: readonly Step[];
}

type Convert = (project: Project, sites: readonly Site[]) => (Step | Skip)[];

export function inRounds(original: Project, convert: Convert): Outcome[] {
  let done: Step[] = [];
  let skips: Skip[] = [];
  let texts: ReadonlyMap<string, EditedText> = new Map();
  let open = new Set(original.siteFiles.map(({ fileName }) => fileName));
  for (let project = original; ;) {
    const sites = project.siteFiles.filter(({ fileName }) => open.has(fileName)).flatMap(sitesIn);
    const outcomes = convert(project, sites);
    const steps = outcomes.filter((outcome): outcome is Step => !isSkip(outcome));
    const ready = steps.filter((step) => !steps.some((other) => other !== step && covers(step, other)));
    const back = <T extends Place>(place: T): T => ({
      ...place,
      position: texts.get(place.file)?.toOriginal(place.position) ?? place.position,
    });
    skips = [...skips.filter(({ file }) => !open.has(file)), ...outcomes.filter(isSkip).map(back)];
    const placed = ready.map((step) => ({ ...step, sites: step.sites.map(back), review: step.review.map(back) }));
    done = project === original ? placed : fuse(done, placed, texts);

    // What was skipped may be convertible now, and a second run must find nothing.
    const edited = new Set(ready.flatMap(({ edits }) => edits.map(({ file }) => file)));
    const left = [
      ...skips.filter(({ reason }) => reason !== "enum" && reason !== "injection"),
      ...steps.filter((step) => !ready.includes(step) || step.prepares).flatMap(({ edits }) => edits),
    ];
    open = new Set(left.map(({ file }) => file).filter((file) => edited.has(file)));
    if (open.size === 0) return [...done.flatMap(worthwhile), ...skips];
    texts = applyEdits(
      original.overlay,
      done.flatMap(({ edits }) => edits),
    ).texts;
    project = variantOf(original, new Map([...texts].map(([file, { text }]) => [file, text])));
  }
}

function covers({ covers: nodes = [] }: Step, { edits }: Step): boolean {
  return nodes.some((node) => {
    const { fileName } = node.getSourceFile();
    return edits.some(({ file, start, end }) => file === fileName && node.getStart() <= start && end <= node.end);
  });
}

function worthwhile(step: Step): Step[] {
  return step.prepares ? (step.parts ?? []).flatMap(worthwhile) : [step];
}

/** The edits of `later` are in the texts that `earlier` has made. */
function fuse(earlier: readonly Step[], later: readonly Step[], texts: ReadonlyMap<string, EditedText>): Step[] {
  const all = [...earlier, ...later];
  const ownerOf = new Map(all.flatMap((step) => step.edits.map((edit) => [edit, step] as const)));
  const olds = groupBy(
    earlier.flatMap(({ edits }) => edits),
    ({ file }) => file,
  );
  const fusions = [
    ...groupBy(
      later.flatMap(({ edits }) => edits),
      ({ file }) => file,
    ),
  ]
    .flatMap(([file, edits]) => {
      const between = texts.get(file)?.text;
      return between === undefined
        ? edits.map((edit) => ({ edit, parts: [edit] }))
        : fuseEdits(between, olds.get(file) ?? [], edits);
    })
    .map((fusion) => ({ ...fusion, owners: unique(fusion.parts.flatMap((part) => ownerOf.get(part) ?? [])) }));
  const fused = new Set(fusions.flatMap(({ parts }) => parts));

  const taken = new Set<Step>();
  const merged = later.flatMap((first): Step[] => {
    if (taken.has(first)) return [];
    const group = [
      ...closure([first], (step) => fusions.flatMap(({ owners }) => (owners.includes(step) ? owners : []))),
    ];
    for (const step of group) taken.add(step);
    const news = group.filter((step) => later.includes(step));
    const parts = group.filter((step) => earlier.includes(step));
    const givenUp = news.flatMap(({ sites }) => sites);
    return [
      {
        sites: group.flatMap(({ sites }) => sites),
        edits: [
          ...fusions.filter(({ owners }) => owners.some((step) => group.includes(step))).map(({ edit }) => edit),
          ...parts.flatMap(({ edits }) => edits).filter((edit) => !fused.has(edit)),
        ],
        imports: group.flatMap(({ imports }) => imports),
        declarations: [],
        review: group.flatMap(({ review }) => review),
        exposes: group.flatMap(({ exposes }) => exposes ?? []),
        prepares: news.every(({ prepares }) => prepares),
        parts,
        retry: ([fault]) => [
          ...parts.flatMap(worthwhile),
          ...givenUp.map((site) =>
            sharedSkip(site, "adds-error", `It would add an error: ${fault?.message.split("\n")[0]}`),
          ),
        ],
      },
    ];
  });
  return [...earlier.filter((step) => !taken.has(step)), ...merged];
}
