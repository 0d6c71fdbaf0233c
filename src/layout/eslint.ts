// The few ESLint rules that no spelling of a phase's code can satisfy, by the project's own ESLint and its config.
import { createRequire } from "node:module";
import path from "node:path";
import { isRecord, unique } from "../base/collections.js";
import { lineEndAt } from "../base/lines.js";
import type { Overlay } from "../base/overlay.js";
import { isEditableSource } from "../base/paths.js";
import { installedPackage } from "../compilers/installed.js";
import type { Edit } from "../editing/edits.js";
import { isHelperModule } from "../editing/helper-modules.js";
import { nearestManifest } from "../workspace/manifest.js";
import type { Workspace } from "../workspace/workspace.js";

type Linter = new (options: { cwd: string }) => { calculateConfigForFile(file: string): Promise<unknown> };

interface Conflict {
  readonly rules: readonly string[];
  /** Matches each piece of code that the rule objects to. */
  readonly pattern: RegExp;
  readonly what: string;
  /** The rule's setting that allows it. */
  readonly setting: string;
  readonly allows?: (options: Readonly<Record<string, unknown>>) => boolean;
}

const CONFLICTS: readonly Conflict[] = [
  {
    rules: ["no-redeclare", "@typescript-eslint/no-redeclare"],
    pattern: /\btype ([\w$]+) =\s*(\(typeof \1\)|string &)/g,
    what: "a value and a type of one name. The compiler rejects a real redeclaration anyway",
    setting: '"off"',
  },
  {
    rules: ["@typescript-eslint/no-namespace"],
    pattern: /\bdeclare namespace /g,
    what: "a namespace of types",
    setting: '["error", { "allowDeclarations": true }]',
    allows: (options) => options["allowDeclarations"] === true,
  },
  {
    rules: ["@typescript-eslint/ban-ts-comment"],
    pattern: /@ts-expect-error TS\d+/g,
    what: "a directive with a description",
    setting: '["error", { "ts-expect-error": "allow-with-description" }]',
    allows: (options) => options["ts-expect-error"] !== true,
  },
  {
    rules: ["@typescript-eslint/consistent-type-assertions"],
    pattern: /\breturn value as \w+/g,
    what: "the cast in a brand's constructor",
    setting: '["error", { "assertionStyle": "as" }]',
    allows: (options) => (options["assertionStyle"] ?? "as") === "as",
  },
];

/** A helper module is the tool's own, so it exempts itself. */
export async function lintExemptions(workspace: Workspace, before: Overlay, after: Overlay): Promise<Edit[]> {
  const edits: Edit[] = [];
  for (const file of after.differences(before).filter(isEditableSource)) {
    const text = after.read(file) ?? "";
    const broken = isHelperModule({ text }) ? await brokenRules(workspace, file, before.read(file) ?? "", text) : [];
    const rules = broken.map(({ rule }) => rule).filter((rule) => !text.includes(rule));
    const at = lineEndAt(text, text.indexOf("// ts-tighten:"));
    const newline = /\r\n|\n/.exec(text)?.[0] ?? "\n";
    if (rules.length > 0)
      edits.push({ file, start: at, end: at, text: `${newline}/* eslint-disable ${rules.join(", ")} */` });
  }
  return edits;
}

/** Names each rule that the changes break in the user's own files, with the line of config that allows them. */
export async function lintNotes(workspace: Workspace, before: Overlay, after: Overlay): Promise<string[]> {
  const notes: string[] = [];
  for (const file of after.differences(before).filter(isEditableSource)) {
    const text = after.read(file) ?? "";
    const broken = isHelperModule({ text }) ? [] : await brokenRules(workspace, file, before.read(file) ?? "", text);
    for (const { rule, what, setting } of broken)
      notes.push(`ESLint's ${rule} objects to ${what}. Put this among the rules of your config: "${rule}": ${setting}`);
  }
  return unique(notes);
}

async function brokenRules(
  workspace: Workspace,
  file: string,
  old: string,
  text: string,
): Promise<(Conflict & { rule: string })[]> {
  const countIn = (code: string, { pattern }: Conflict): number => code.match(pattern)?.length ?? 0;
  const added = CONFLICTS.filter((conflict) => countIn(text, conflict) > countIn(old, conflict));
  const settings = added.length > 0 ? await rulesFor(workspace, file) : {};
  return added.flatMap((conflict) =>
    conflict.rules.flatMap((rule) => {
      const [severity, options]: unknown[] = [settings[rule]].flat();
      const isOff = severity === undefined || severity === 0 || severity === "off";
      return isOff || conflict.allows?.(isRecord(options) ? options : {}) ? [] : { ...conflict, rule };
    }),
  );
}

/** Empty if there is no ESLint, or it has no config that loads. */
async function rulesFor(workspace: Workspace, file: string): Promise<Readonly<Record<string, unknown>>> {
  const cwd = nearestManifest(path.dirname(file))?.folder ?? workspace.root;
  const start = async (): Promise<InstanceType<Linter> | undefined> => {
    const home = installedPackage(cwd, "eslint");
    if (home === undefined) return undefined;
    const api = createRequire(import.meta.url)(home) as { ESLint: Linter; loadESLint?(at: object): Promise<Linter> };
    return new ((await api.loadESLint?.({ cwd })) ?? api.ESLint)({ cwd });
  };
  const config = await workspace.memo
    .oncePer(rulesFor, cwd, start)
    .then((linter) => linter?.calculateConfigForFile(file))
    .catch(() => undefined);
  return isRecord(config) && isRecord(config["rules"]) ? config["rules"] : {};
}
