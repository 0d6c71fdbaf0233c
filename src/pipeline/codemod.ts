// Runs a user's jscodeshift codemod as a phase. Its edits to one file are one change.
import type { API, Transform as Codemod } from "jscodeshift";
import type { Project } from "../analysis/project.js";
import { nodeAt } from "../analysis/syntax.js";
import { isRecord } from "../base/collections.js";
import { isFile } from "../base/files.js";
import { isComponent, resolvePath } from "../base/paths.js";
import { messageOf, Refusal } from "../base/refusal.js";
import type { ts } from "../compilers/ts.js";
import type { Outcome } from "../editing/change.js";
import type { Edit } from "../editing/edits.js";
import { isHelperModule } from "../editing/helper-modules.js";
import { styleOf } from "../editing/style.js";
import { editsBetween } from "../editing/text-diff.js";
import { isIgnored } from "../transform/ignore-comment.js";
import { sharedSkip } from "../transform/shared-reasons.js";
import type { Transform } from "../transform/transform.js";
import type { CodemodConfig } from "../workspace/config-schema.js";
import { CONFIG_FILE } from "../workspace/config.js";

interface Loaded {
  readonly run: Codemod;
  readonly parser: unknown;
}

export function codemodPhase(root: string, config: CodemodConfig): Transform {
  const file = resolvePath(root, config.path);
  if (!isFile(file)) {
    throw new Refusal(
      `${CONFIG_FILE}: the codemod ${config.path} does not exist.`,
      "Give its path from the config file's folder.",
    );
  }
  return {
    name: config.name,
    title: `Run the ${config.name} codemod`,
    description: `Applies the codemod ${config.path}.`,
    flags: config.flag ? [config.flag] : [],
    reasons: {},
    analyse: async (project) => {
      const codemod = await printingAside(() => load(file, config.path));
      const outcomes: Outcome[] = [];
      for (const source of project.siteFiles) {
        if (source.fileName === file || isHelperModule(source) || isComponent(source.fileName)) continue;
        outcomes.push(...(await runOn(project, source, codemod, config.options ?? {})));
      }
      return outcomes;
    },
  };
}

async function load(file: string, name: string): Promise<Loaded> {
  const { createJiti } = await import("jiti");
  const module = await createJiti(file, { fsCache: false })
    .import(file)
    .catch((error: unknown) => {
      throw new Refusal(
        `The codemod ${name} does not load: ${messageOf(error).split("\n")[0]}`,
        "Correct it, or remove it from the config.",
      );
    });
  const exports = typeof module === "function" || isRecord(module) ? (module as Record<string, unknown>) : {};
  const run = exports["default"] ?? module;
  if (typeof run === "function") return { run: run as Codemod, parser: exports["parser"] };
  throw new Refusal(
    `The codemod ${name} exports no function.`,
    "Export the transform as its default, or as module.exports.",
  );
}

async function runOn(
  project: Project,
  file: ts.SourceFile,
  { run, parser }: Loaded,
  options: object,
): Promise<Outcome[]> {
  const { default: jscodeshift } = await import("jscodeshift");
  const { fileName, text } = file;
  // Whatever a codemod names, only one of these two can read a given TypeScript file.
  const j = jscodeshift.withParser(isRecord(parser) ? (parser as never) : fileName.endsWith(".tsx") ? "tsx" : "ts");
  const api: API = { j, jscodeshift: j, stats: () => undefined, report: () => undefined };
  try {
    const printed = await printingAside(() => run({ path: fileName, source: text }, api, options));
    if (typeof printed !== "string") return [];
    // recast prints every line with this system's line end.
    const edits = editsBetween(fileName, text, printed.replace(/\r\n|\n/g, styleOf(project, file).newline)).filter(
      ({ start, end, text: lines }) => lines.replaceAll("\r", "") !== text.slice(start, end).replaceAll("\r", ""),
    );
    const [first] = edits;
    if (first === undefined) return [];
    const site = { file: fileName, position: first.start };
    const isKept = ({ start }: Edit): boolean => isIgnored(nodeAt(file, start + text.slice(start).search(/\S|$/)));
    if (edits.some(isKept)) return [sharedSkip(site, "ignored")];
    return [
      {
        sites: [site],
        edits,
        imports: [],
        declarations: [],
        review: [],
        reveals: () => true,
        rewrites: [fileName],
        isUsersOwn: true,
      },
    ];
  } catch (error) {
    return [sharedSkip({ file: fileName, position: 0 }, "transform-failed", messageOf(error).split("\n")[0])];
  }
}

/** Standard output holds the patch or the JSON, so what a codemod prints goes to standard error. */
async function printingAside<T>(work: () => T | Promise<T>): Promise<T> {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  try {
    return await work();
  } finally {
    stdout.write = write;
  }
}
