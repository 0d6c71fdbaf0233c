import type { Project } from "../../src/analysis/project.js";
import { membersOf, overloadsOf } from "../../src/analysis/types.js";
import { ts } from "../../src/compilers/ts.js";
import { admit, annotate } from "../../src/editing/annotate.js";
import { placeOf, type Outcome } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { unionText } from "../../src/editing/type-text.js";
import { isReadByFramework } from "../../src/frameworks/read-types.js";
import { mustStayCompatible } from "../../src/surface/public-surface.js";
import { sharedSkip } from "../../src/transform/shared-reasons.js";
import { defineTransform, eachSite, skipper } from "../../src/transform/transform.js";
import { GivenUndefined, type Optional } from "./given-undefined.js";

const reasons = {
  "class-method":
    "As a property it would be a field of each instance, which hides the methods of subclasses. Use `delete`, or make it a property by hand.",
  overloaded: "Its overloads must become one type first. Write them as a property with call signatures.",
  "unnamed-type": "The field has no written type, and the one that it is given has no short name. Write it by hand.",
} as const;

const skip = skipper(reasons);

export const exactOptional = defineTransform({
  name: "exact-optional",
  title: "Say which optional properties are given undefined",
  description:
    "An optional property that the code sets to `undefined` now says so in its type. The others can then be trusted to be either missing or set.",
  flags: ["exactOptionalPropertyTypes"],
  reasons,
  analyse: (project) => {
    const finder = new GivenUndefined(project);
    for (const file of project.files) finder.search(file);
    const wanted = new Set(project.siteFiles);
    const sites = [...finder.reach(finder.given)].filter((one) => wanted.has(one.getSourceFile()));
    return eachSite(project, sites, (site) => convert(project, site, [...finder.reach([site])]));
  },
});

/** `members` are the site and those that its value is copied to. */
function convert(project: Project, site: Optional, members: readonly Optional[]): Outcome {
  if (members.some((member) => isReadByFramework(project, member))) return sharedSkip(placeOf(site), "changes-schema");
  // A method takes an implementation with narrower parameters, and a property does not.
  if (members.some((member) => ts.isMethodSignature(member) && mustStayCompatible(project, member)))
    return sharedSkip(placeOf(site), "public-api", "As a property it would take fewer functions");
  const draft = new Draft(project);
  for (const member of members) {
    const reason = admitUndefined(draft, member);
    if (reason === undefined) continue;
    const { fileName } = member.getSourceFile();
    const detail = `It is copied to \`${member.name.getText()}\` in ${project.relative(fileName)}.`;
    return skip(site, reason, member === site ? undefined : detail);
  }
  const name = site.name.getText();
  return draft.finish(site, { explains: ({ message }) => message.includes(`'${name}'`) });
}

/** Gives the reason if it cannot. */
function admitUndefined(draft: Draft, member: Optional): keyof typeof reasons | undefined {
  const { checker } = draft.project;
  if (ts.isMethodDeclaration(member)) return "class-method";
  if (ts.isMethodSignature(member)) {
    if (overloadsOf(checker, member).length > 1) return "overloaded";
    writeAsProperty(draft, member);
  } else if (member.type) {
    admit(draft, member.type, "undefined");
  } else {
    const text = unionText(draft, [...membersOf(checker.getTypeAtLocation(member))], member);
    if (text === undefined) return "unnamed-type";
    annotate(draft, member, text);
  }
  return undefined;
}

/** `save?(): void` has no place for undefined, and `save?: (() => void) | undefined` has. */
function writeAsProperty(draft: Draft, method: ts.MethodSignature): void {
  const start = (method.questionToken ?? method.name).end;
  const close = method.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken)?.end ?? start;
  const { type } = method;
  draft.splice(method, start, start, ": (");
  // A result that is not written is an implicit `any`, of which all that is known is that it is there.
  if (type === undefined) return draft.splice(method, close, close, " => unknown) | undefined");
  draft.splice(method, type.pos - 1, type.pos, " =>");
  draft.splice(method, type.end, type.end, ") | undefined", -type.getStart() - 0.5);
}
