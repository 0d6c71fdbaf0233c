import type { Project } from "../../src/analysis/project.js";
import { jumpsIn } from "../../src/analysis/returns.js";
import { groupBy } from "../../src/base/collections.js";
import { shorten } from "../../src/base/words.js";
import { isOn } from "../../src/compilers/flags.js";
import { ts } from "../../src/compilers/ts.js";
import type { Outcome, Skip } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { tryAround } from "../../src/flow/promises.js";
import { attempt, defineTransform, eachSite } from "../../src/transform/transform.js";
import { Checks } from "./checks.js";
import { dialectsFor, type Dialect } from "./dialects.js";
import { absenceAllowed, objectionTo } from "./expectations.js";
import { findClaims, type Claim } from "./find-sites.js";
import { reasons, skip } from "./reasons.js";
import { isImplied, rewrite } from "./rewrite.js";
import { Unfit, type Shape } from "./shapes.js";

export const checkBoundaries = defineTransform({
  name: "check-boundaries",
  title: "Check outside data against its type",
  description:
    "A cast or an annotation only claimed a type for parsed JSON, responses, stored values and messages. Each claim is now a check: valid data comes through as it is, and invalid data throws where it arrives, with the path of the wrong member.",
  flags: [],
  reasons,
  analyse: (project) => {
    const claims = findClaims(project);
    const byFile = groupBy(claims, ({ value }) => value.getSourceFile());
    return [...byFile].flatMap(([file, own]) => {
      const sites = own.map(({ value }) => value);
      const forms = dialectsFor(project, file).flatMap((dialect) =>
        [false, true].map((isTied) => ({ dialect, isTied })),
      );
      return own.flatMap((claim) => eachSite(project, [claim.value], () => convert(project, claim, sites, forms)));
    });
  },
});

/** A check at the site is tied to the written type only where its own type will not do, as that is longer. */
interface Form {
  readonly dialect: Dialect;
  readonly isTied: boolean;
}

function convert(
  project: Project,
  claim: Claim,
  sites: readonly ts.Node[],
  [form, ...others]: readonly Form[],
): Outcome | undefined {
  if (form === undefined) return undefined;
  const { value, by, source } = claim;
  const { dialect } = form;
  const draft = new Draft(project);
  const isCloned = source.kind === "message" || source.kind === "revived";
  let checks: Checks;
  try {
    checks = new Checks(draft, value, claim.type, { dialect, isCloned, sites });
  } catch (error) {
    if (!(error instanceof Unfit)) throw error;
    return { ...skip(value, error.reason, error.message), isPossibleBug: error.reason === "not-json" };
  }
  // Zod 3 wants every place of a tuple to be filled.
  if (dialect.isZod && checks.shapes.some((one) => one.kind === "tuple" && one.elements.at(-1)?.kind === "optional"))
    return convert(project, claim, sites, others);
  const objection = objectionTo(project, claim, checks.shapes);
  if (objection) return objection;

  const absents = absenceAllowed(project, claim);
  const replacesType = ts.isAssertionExpression(by) || ts.isTypeNode(by);
  const lacking = (): Skip =>
    skip(value, "code-expects-less", `The data can be ${absents.join(" or ")}, which its type does not admit.`);
  if (absents.length > 0 && !replacesType) return lacking();
  const shape = absents.reduce(
    (of, absent): Shape => ({ kind: absent === "null" ? "nullable" : "optional", of }),
    checks.shape,
  );
  const written = claim.written && [claim.written.getText(), ...absents].join(" | ");
  const isStated = replacesType && !form.isTied && !(claim.written && isImplied(draft, checks, claim.written));
  const callee = draft.helper(value, dialect.apply) + (isStated && written ? `<${written}>` : "");
  rewrite(draft, claim, callee, checks.text(shape, form.isTied ? written : undefined));
  const needs = checks.declare();
  draft.changesBehaviour(value, changeAt(project, claim));
  if (!dialect.isZod && dialectsFor(project, value.getSourceFile()).length > 1)
    draft.mention(value, "It has a guard, as the installed Zod has no schema of exactly this type.");

  const next = others.filter(({ isTied }) => !isTied || (written !== undefined && checks.shape.kind !== "named"));
  const retry = (): Outcome[] | undefined => {
    if (absents.length > 0) return [lacking()];
    return next.length > 0 ? attempt(value, () => convert(project, claim, sites, next) ?? []) : undefined;
  };
  const change = draft.finish(value, { retry });
  return {
    ...change,
    imports: [...change.imports, ...needs.imports],
    declarations: [...change.declarations, ...needs.declarations],
  };
}

function changeAt(project: Project, { type, value }: Claim): string {
  const { options } = project.tsconfigOf(value.getSourceFile().fileName);
  const name = shorten(project.checker.typeToString(type), 40);
  const loose = isOn(options, "strictNullChecks")
    ? ""
    : " So does a null or a missing member that the type does not state, although `strictNullChecks` is off.";
  const handler = tryAround(value)?.catchClause;
  const isSwallowed = handler !== undefined && jumpsIn(handler, "throw").length === 0;
  const quiet = isSwallowed ? " The `catch` around it takes that for a failure to read, and does not pass it on." : "";
  return `Data that is not of the type \`${name}\` now throws here.${loose}${quiet}`;
}
