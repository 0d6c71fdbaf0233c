import type { Project } from "../../src/analysis/project.js";
import { contains, nameOf, nodeAt } from "../../src/analysis/syntax.js";
import { groupBy, uniqueBy } from "../../src/base/collections.js";
import { headline } from "../../src/base/diagnostics.js";
import { ts } from "../../src/compilers/ts.js";
import { isChange, type Change, type Fault, type Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { operand } from "../../src/editing/type-text.js";
import { importsUsedBy, removeUnusedImports } from "../../src/editing/unused-imports.js";
import { originsOf, subjectOf } from "../../src/flow/origins.js";
import { UNKNOWN, type Candidate } from "../../src/inference/candidates.js";
import { infer } from "../../src/inference/inference.js";
import { isOptional, parameterText } from "../../src/inference/parameters.js";
import { mayRetype } from "../../src/surface/public-surface.js";
import { attempt, defineTransform, eachSite } from "../../src/transform/transform.js";
import { choicesFor, INFERRED, type Choices } from "./choices.js";
import { reasons, skip } from "./reasons.js";
import { findLooseTypes, type Site } from "./sites.js";

const MOST_TRIES = 3;

export const explicitAny = defineTransform({
  name: "explicit-any",
  title: "Replace any with the types that the code shows",
  description:
    "Each `any` becomes the type that its callers and its uses show, or `unknown` where any value will do. Data from outside gets no type that nothing checks. The emitted code is the same.",
  flags: [],
  reasons,
  repeats: true,
  sitePattern: /(?<!\bas\s+)\bany\b/g,
  analyse: (project) => {
    const sites = new Map(findLooseTypes(project).map((site) => [site.node, site]));
    const outcomes = [...sites].map(([node, site]) => ({
      site,
      own: eachSite(project, [node], () => convert(project, site, shortlist(project, site))),
    }));
    return [...groupBy(outcomes, ({ site }) => importsUsedBy(project, site.node)[0])].flatMap(([imported, group]) => {
      const own = group.flatMap((one) => one.own);
      return imported && own.every(isChange)
        ? withoutImport(
            project,
            group.map(({ site }) => site.node),
            own,
          )
        : own;
    });
  },
});

/** Each text once, and only those that can be written there. */
function shortlist(project: Project, site: Site): Choices {
  const choices = choicesFor(project, site);
  const candidates = choices.candidates.filter((one) => mayRetype(project, site.node, one === UNKNOWN));
  const otherwise = candidates.length < choices.candidates.length ? "public-api" : choices.otherwise;
  const texts = candidates.map((candidate) => ({ candidate, text: candidate.text(new Draft(project), site.node) }));
  const distinct = uniqueBy(
    texts.filter(({ text }) => text !== undefined && text !== site.node.getText() && text !== site.spelling),
    ({ text }) => text,
  );
  const kept = distinct.filter(({ text }, index) => index < MOST_TRIES || text === "unknown");
  return { candidates: kept.map(({ candidate }) => candidate), otherwise };
}

function convert(project: Project, site: Site, { candidates, otherwise }: Choices, fault?: Fault): Outcome {
  const [candidate, ...rest] = candidates;
  const { node } = site;
  if (candidate === undefined) return skip(node, otherwise, fault && `The last type tried gave ${headline(fault)}`);
  const draft = new Draft(project);
  write(draft, site, candidate);
  return draft.finish(node, {
    retry: ([first]) => attempt(node, () => convert(project, site, { candidates: rest, otherwise }, first)),
    explains: (error) => explains(project, site, error),
  });
}

function write(draft: Draft, { node, owner, whole }: Site, candidate: Candidate): void {
  const text = candidate.text(draft, node) ?? "";
  // From the colon on.
  if (candidate === INFERRED) return draft.splice(node, node.pos - 1, node.end, "");
  if (node === whole && ts.isParameter(owner) && !owner.dotDotDotToken) {
    const inferred = infer(draft.project, owner);
    const written = parameterText(owner, text, inferred !== undefined && isOptional(owner, inferred));
    if (written.mark) draft.splice(owner, owner.name.end, owner.name.end, written.mark);
    return draft.replace(node, written.text);
  }
  const isOptionalMember = node === whole && (owner as { questionToken?: ts.Node }).questionToken !== undefined;
  const { parent } = node;
  const isOperand = ts.isArrayTypeNode(parent) || ts.isUnionTypeNode(parent);
  const stated = ts.isUnionTypeNode(parent)
    ? parent.types.map((one) => one.getText())
    : isOptionalMember
      ? ["undefined"]
      : [];
  const own = text.replace(/ \| (null|undefined)\b/g, (part, value: string) =>
    stated.includes(value) && !/[>)}\]]$/.test(text) ? "" : part,
  );
  // `unknown | null` is just `unknown`.
  if (ts.isUnionTypeNode(parent) && text === "unknown") return draft.replace(parent, text);
  draft.replace(node, isOperand ? operand(own, ts.isUnionTypeNode(parent)) : own);
}

/** The last uses of an imported alias go together with its import. */
function withoutImport(project: Project, nodes: readonly ts.TypeNode[], changes: readonly Change[]): Outcome[] {
  const draft = new Draft(project);
  removeUnusedImports(draft, nodes);
  const removal = draft.finish(nodes);
  const all = [...changes, removal];
  return [
    {
      sites: removal.sites,
      edits: all.flatMap(({ edits }) => edits),
      imports: all.flatMap(({ imports }) => imports),
      declarations: [],
      review: all.flatMap(({ review }) => review),
      explains: (fault) => changes.some((change) => change.explains?.(fault)),
      retry: () => changes,
    },
  ];
}

function explains(project: Project, { owner }: Site, fault: Fault): boolean | "surely" {
  const { direct, wider } = project.memo.oncePer(explains, fault, () => {
    const file = project.program.getSourceFile(fault.file);
    const node = file && nodeAt(file, fault.position, fault.length);
    const originsAt = (one: ts.Node | undefined): Set<ts.Node> =>
      new Set(one && one !== file ? originsOf(project, one) : []);
    return { direct: originsAt(node), wider: originsAt(node && subjectOf(node)) };
  });
  const declaration = ts.findAncestor(owner, (one) => ts.isFunctionLike(one) || nameOf(one) !== undefined) ?? owner;
  if (direct.has(declaration)) return "surely";
  const holder = ts.findAncestor(declaration.parent, (one) => nameOf(one) !== undefined);
  const isNamed = fault.message.includes(`'${nameOf(declaration)}'`);
  const isInside =
    holder !== undefined &&
    ts.isFunctionLike(holder) &&
    holder.getSourceFile().fileName === fault.file &&
    holder.pos <= fault.position &&
    fault.position < holder.end;
  return (
    isNamed || isInside || [...wider].some((one) => one === declaration || (one === holder && contains(one, owner)))
  );
}
