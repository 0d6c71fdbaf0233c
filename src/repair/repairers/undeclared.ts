// Loose code reaches a member that its type does not declare through brackets. The type gets that member.
import type { Project } from "../../analysis/project.js";
import { isIdentifierName, isWritten } from "../../analysis/syntax.js";
import { isInTest } from "../../analysis/test-code.js";
import { isExternal, presentMembersOf } from "../../analysis/types.js";
import { groupBy } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { indentAt } from "../../base/lines.js";
import { ts } from "../../compilers/ts.js";
import type { Draft } from "../../editing/draft.js";
import { assignedTo } from "../../flow/uses.js";
import { UNKNOWN } from "../../inference/candidates.js";
import { inferFrom } from "../../inference/inference.js";
import { memberTexts } from "../../inference/object-text.js";
import { usageOf } from "../../inference/usage.js";
import { nextRepair, type Option } from "./options.js";
import type { Complaint, Repair, Repairer } from "./repair.js";

type Owner = ts.InterfaceDeclaration | ts.TypeLiteralNode;

interface Site {
  readonly complaint: Complaint;
  readonly access: ts.ElementAccessExpression;
  readonly name: string;
  readonly owner: Owner;
}

export const declareMembers: Repairer = (project, complaints, isTried) => {
  const sites = complaints.flatMap((one) => siteOf(project, one) ?? []);
  return [...groupBy(sites, ({ owner }) => owner).values()]
    .flatMap((ofOwner) => [...groupBy(ofOwner, ({ name }) => name).values()])
    .flatMap((own): Repair[] => {
      const [{ owner, name, access }] = own as [Site];
      const uses = own.map((site) => site.access);
      // A plain name that is only ever read may well be a slip of the pen.
      if (isIdentifierName(name) && !uses.some(isWritten)) return [];
      const evidence = { name, values: uses.flatMap(assignedTo), usage: usageOf(project, uses) };
      const { candidates, mayBeUnknown, usage } = inferFrom(project, owner, evidence);
      const options = [...candidates, ...(mayBeUnknown && !usage.isLostSightOf ? [UNKNOWN] : [])].map(
        (candidate): Option => ({
          candidate: {
            types: [],
            text: (draft) => memberTexts(draft, owner, [{ name, isOptional: true, candidates: [candidate] }])?.[0],
          },
          write: (draft, member) => append(draft, owner, member, access.pos),
        }),
      );
      return nextRepair(
        project,
        { subject: access, complaints: own.map(({ complaint }) => complaint) },
        options,
        isTried,
      );
    });
};

function siteOf(project: Project, complaint: Complaint): Site | undefined {
  const { code, node } = complaint;
  const access =
    code === Code.NoIndexSignature ? node : code === Code.NoSuchPropertyButSimilar ? node.parent : undefined;
  if (!access || !ts.isElementAccessExpression(access) || !ts.isStringLiteralLike(access.argumentExpression))
    return undefined;
  const [type, other] = presentMembersOf(project.checker.getTypeAtLocation(access.expression));
  const [owner, merged] = (other === undefined && type?.getSymbol()?.declarations) || [];
  if (!owner || merged || !(ts.isInterfaceDeclaration(owner) || ts.isTypeLiteralNode(owner))) return undefined;
  const isOwn = !isExternal(project.program, owner) && (isInTest(project, owner) || !isInTest(project, access));
  const hasLines = /\n\s*\}$/.test(owner.getText()) && owner.members.length > 0;
  return isOwn && hasLines ? { complaint, access, name: access.argumentExpression.text, owner } : undefined;
}

/** On a line of its own above the closing brace, and ended as the last member is. */
function append(draft: Draft, owner: Owner, member: string, order: number): void {
  const { text } = owner.getSourceFile();
  const last = owner.members.at(-1) ?? owner;
  const ending = /[;,]$/.exec(last.getText())?.[0] ?? "";
  const start = text.lastIndexOf("\n", owner.end - 1) + 1;
  const line = indentAt(text, last.getStart()) + member + ending + draft.style(owner).newline;
  draft.splice(owner, start, start, line, order);
}
