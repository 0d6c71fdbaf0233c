// The `status` command. It must answer at once, so it reads text and neither parses nor checks the project.
import { sum, unique } from "../base/collections.js";
import { isDeclarationFile, isEditableSource } from "../base/paths.js";
import { hasFlag, isOn, type Flag } from "../compilers/flags.js";
import { allPhases, runsOnlyByName } from "../pipeline/select-phases.js";
import { budgetCommand, command } from "../report/next-commands.js";
import type { StatusReport } from "../report/report-types.js";
import { loadWorkspace, type Scope } from "../workspace/workspace.js";

const COMMENT_OR_STRING =
  /\/\/.*|\/\*[^]*?\*\/|(?<![\w/\\])(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|`(?:[^`\\]|\\[^])*`/g;

export async function status(scope: Scope): Promise<StatusReport> {
  const workspace = await loadWorkspace(scope);
  const tsconfigs = workspace.tsconfigs(workspace.disk).filter(workspace.isSelected);
  const files = unique(tsconfigs.flatMap(({ rootFiles }) => rootFiles)).filter(
    (file) => isEditableSource(file) && workspace.isIncluded(file) && !workspace.isExcluded(file),
  );
  const directives: string[] = [];
  const codes = files.map((file) => {
    const text = workspace.disk.read(file) ?? "";
    directives.push(...[...text.matchAll(/<!--\s*@vue-(expect-error|ignore)/g)].map(([, kind = ""]) => kind));
    const code = text.replace(COMMENT_OR_STRING, (match) => {
      directives.push(/^\/[/*]+\s*@ts-(expect-error|ignore|nocheck)/.exec(match)?.[1] ?? "");
      return match.startsWith("`") ? (match.match(/\$\{[^}]*\}/g)?.join(" ") ?? "") : " ";
    });
    return isDeclarationFile(file) ? "" : code;
  });
  const stateOf = (flag: Flag): StatusReport["phases"][number]["flags"][string] => {
    const on = tsconfigs.filter(({ options }) => isOn(options, flag)).length;
    if (on > 0) return on === tsconfigs.length ? "on" : "mixed";
    return tsconfigs.some(({ compiler }) => hasFlag(compiler, flag)) ? "off" : "unavailable";
  };
  const phases = allPhases(workspace)
    .filter((phase) => !runsOnlyByName(phase))
    .map(({ name, flags, sitePattern: pattern }) => {
      return {
        name,
        flags: Object.fromEntries(flags.map((flag) => [flag, stateOf(flag)])),
        sitesLeft: pattern ? sum(codes.map((code) => code.match(pattern)?.length ?? 0)) : null,
      };
    });
  const count = (kind: string): number => directives.filter((one) => one === kind).length;
  const strict = phases.slice(0, phases.findIndex(({ name }) => name === "async-foreach") + 1);
  const unfinished = strict.some(({ flags }) =>
    Object.values(flags).some((state) => state === "off" || state === "mixed"),
  );
  const idle = strict.some(({ sitesLeft }) => sitesLeft) ? [command("plan", scope)] : [];
  const { version = "", source = "bundled" } = tsconfigs[0]?.compiler ?? {};
  return {
    schemaVersion: 1,
    compiler: { version, source },
    phases,
    suppressions: { expectError: count("expect-error"), ignore: count("ignore"), noCheck: count("nocheck") },
    next: unfinished
      ? [command("run", scope, "--next", "--suppress", "--commit")]
      : [...idle, budgetCommand(workspace, scope)],
  };
}
