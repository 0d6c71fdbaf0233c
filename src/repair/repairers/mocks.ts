// A test has put a mock in a function's place, and the type still says that it is the real one. `jest.mocked` and
// `vi.mocked` return their argument, and are how the test runners' manuals say so.
import path from "node:path";
import { identifiersIn } from "../../analysis/node-index.js";
import { isInTest } from "../../analysis/test-code.js";
import { Code } from "../../base/diagnostics.js";
import { installedPackage, isAtLeast, versionAt } from "../../compilers/installed.js";
import { ts } from "../../compilers/ts.js";
import { Draft } from "../../editing/draft.js";
import { FRAMEWORKS } from "../../frameworks/table.js";
import type { Repair, Repairer } from "./repair.js";

const OF_A_MOCK = /^mock((Resolved|Rejected|Return)Value|Implementation|ReturnThis|Clear|Reset|Restore)?(Once)?$/;

export const markMocks: Repairer = (project, complaints, isTried) =>
  complaints.flatMap((complaint): Repair[] => {
    const access = complaint.node.parent;
    if (complaint.code !== Code.NoSuchProperty || !ts.isPropertyAccessExpression(access) || ts.isOptionalChain(access))
      return [];
    const { expression: mocked, name } = access;
    const isMock =
      OF_A_MOCK.test(name.text) &&
      isInTest(project, access) &&
      project.checker.getTypeAtLocation(mocked).getCallSignatures().length > 0;
    const runner = isMock ? runnerOf(access.getSourceFile()) : undefined;
    const site = { subject: access, variant: "mocked" };
    if (runner === undefined || isTried(site)) return [];
    const draft = new Draft(project);
    draft.wrap(mocked, `${runner}.mocked(`, ")");
    return [{ ...site, kind: "guard", change: draft.finish(access), complaints: [complaint] }];
  });

/** Only a file that uses the runner's object already is sure to have it. */
function runnerOf(file: ts.SourceFile): string | undefined {
  // The types come from another package, so only the runner's own version tells whether the function is there.
  const runners = FRAMEWORKS.flatMap(({ packages: [name], mocked }) => (name && mocked ? { name, ...mocked } : []));
  return runners.find(({ object, name, since }) => {
    const isUsed = identifiersIn(file, object).some(({ parent }) => ts.isPropertyAccessExpression(parent));
    const home = isUsed ? installedPackage(path.posix.dirname(file.fileName), name) : undefined;
    return home !== undefined && isAtLeast({ version: versionAt(home) }, since);
  })?.object;
}
