// What a user should know about the tools around the compiler.
import path from "node:path";
import { groupBy, unique } from "../base/collections.js";
import { entriesOf, readText } from "../base/files.js";
import type { Overlay } from "../base/overlay.js";
import { listSome, plural } from "../base/words.js";
import { isHelperModule } from "../editing/helper-modules.js";
import { lintersFor } from "../layout/linters.js";
import { CONFIG_FILE } from "../workspace/config.js";
import { dependenciesOf, nearestManifest } from "../workspace/manifest.js";
import { uncheckedPagesIn } from "../workspace/outside-files.js";
import type { Workspace } from "../workspace/workspace.js";

/** ESLint, oxlint and Biome are run unasked. */
const FIXERS = [
  { name: "xo", command: "xo --fix" },
  { name: "standard", command: "standard --fix" },
  { name: "ts-standard", command: "ts-standard --fix" },
  { name: "tslint", command: "tslint --fix" },
  { name: "dprint", command: "dprint fmt" },
  { name: "oxfmt", command: "oxfmt" },
];

export function adviceBefore(workspace: Workspace): string[] {
  const byKind = groupBy(uncheckedPagesIn(workspace), ({ file }) => path.extname(file));
  return [...byKind].map(([extension, own]) => {
    const files = listSome(
      own.map(({ file }) => workspace.relative(file)),
      3,
    );
    const check = extension === ".astro" ? ' To have each phase checked, pass --verify "astro check".' : "";
    return `No check here sees ${plural(own.length, `${extension} file`)} (${files}), though the flags may apply there. What they import stays compatible.${check}`;
  });
}

export function adviceAfter(
  workspace: Workspace,
  last: Overlay,
  { dryRun, fixer = workspace.config.fixer }: { dryRun?: boolean | undefined; fixer?: string | undefined },
): string[] {
  if (last.differences(workspace.disk).length === 0) return [];
  return [...fixerAdvice(workspace, last, fixer, dryRun ?? false), ...automockAdvice(workspace, last)];
}

function fixerAdvice(workspace: Workspace, last: Overlay, fixer: string | undefined, dryRun: boolean): string[] {
  const { root, disk, config } = workspace;
  if (fixer !== undefined) return dryRun ? [`A dry run does not run the fixer, so "${fixer}" may change more.`] : [];
  const [linter] = dryRun && config.lint !== false ? lintersFor(workspace, last.differences(disk)).keys() : [];
  if (linter) return [`A dry run does not run ${linter.name}. A real one does, and may spell some new code otherwise.`];
  const installed = dependenciesOf(nearestManifest(root));
  const tool = FIXERS.find(({ name }) => installed.includes(name));
  return tool
    ? [
        `To have the linter's own fixes in each phase, pass --fixer "${tool.command}", or set "fixer" in ${CONFIG_FILE}.`,
      ]
    : [];
}

function automockAdvice({ relative }: Workspace, last: Overlay): string[] {
  const helpers = last.created().filter((file) => isHelperModule({ text: last.read(file) ?? "" }));
  return unique(helpers.map((file) => path.dirname(file))).flatMap((folder) => {
    const home = nearestManifest(folder)?.folder ?? folder;
    const configs = entriesOf(home).filter(({ name }) => /^(package\.json|jest\.config\.\w+)$/.test(name));
    const automocks = configs.some(({ name }) => /\bautomock["']?\s*:\s*true/.test(readText(`${home}/${name}`) ?? ""));
    return automocks
      ? `Jest's automock would mock the helper modules too, and your tests would fail. Add this to its config: "unmockedModulePathPatterns": ["/${relative(folder)}/"]`
      : [];
  });
}
