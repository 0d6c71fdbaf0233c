// The lint rules that no spelling of a phase's code can satisfy, and the line of config that allows each. They are
// foreseen from ESLint's config, since a dry run has no files to lint.
import { createRequire } from "node:module";
import path from "node:path";
import { isRecord, unique } from "../base/collections.js";
import { lineEndAt } from "../base/lines.js";
import type { Overlay } from "../base/overlay.js";
import { isEditableSource } from "../base/paths.js";
import { installedPackage } from "../compilers/installed.js";
import type { Edit } from "../editing/edits.js";
import { isHelperModule } from "../editing/helper-modules.js";
import type { Workspace } from "../workspace/workspace.js";
import { lintersFor, type Problem } from "./linters.js";

type Eslint = new (options: { cwd: string }) => { calculateConfigForFile(file: string): Promise<unknown> };

interface Conflict {
  /** Without the plugin's prefix, which each config chooses. */
  readonly name: string;
  /** Matches each piece of code that the rule objects to. */
  readonly pattern: RegExp;
  readonly what: string;
  /** The rule's setting that allows it. */
  readonly setting: string;
  readonly allows?: (options: Readonly<Record<string, unknown>>) => boolean;
}

const CONFLICTS: readonly Conflict[] = [
  {
    name: "no-redeclare",
    pattern: /\btype ([\w$]+) =\s*(\(typeof \1\)|string &)/g,
    what: "a value and a type of one name. The compiler rejects a real redeclaration anyway",
    setting: '"off"',
  },
  {
    name: "no-namespace",
    pattern: /\bdeclare namespace /g,
    what: "a namespace of types",
    setting: '["error", { "allowDeclarations": true }]',
    allows: (options) => options["allowDeclarations"] === true,
  },
  {
    name: "ban-ts-comment",
    pattern: /@ts-expect-error TS\d+/g,
    what: "a directive with a description",
    setting: '["error", { "ts-expect-error": "allow-with-description" }]',
    allows: (options) => options["ts-expect-error"] !== true,
  },
  {
    name: "consistent-type-assertions",
    pattern: /\breturn value as \w+/g,
    what: "the cast in a brand's constructor",
    setting: '["error", { "assertionStyle": "as" }]',
    allows: (options) => (options["assertionStyle"] ?? "as") === "as",
  },
];

/** The sentence that tells how to allow what a rule objects to. */
export function allowing({ linter, rule, message }: Pick<Problem, "linter" | "rule" | "message">): string {
  if (linter === "Biome") {
    const [kind, group, name] = rule.split("/");
    return kind === "lint"
      ? `Put this in biome.json: "linter": { "rules": { "${group}": { "${name}": "off" } } }`
      : "Run `biome check --write` on that, and see that it changes no behaviour.";
  }
  // An enum's name is now that of a constant, and its members are properties.
  const selector = message.startsWith("Variable")
    ? '"variable", "modifiers": ["const", "global"]'
    : '"objectLiteralProperty"';
  if (rule.endsWith("/naming-convention") && /^(Variable|Object Literal Property) name/.test(message))
    return `Add this to the rule's options: { "selector": ${selector}, "format": ["camelCase", "UPPER_CASE", "PascalCase"] }`;
  const setting = CONFLICTS.find((conflict) => isRuleOf(conflict, rule))?.setting ?? '"off"';
  return `Put this among the rules of your config: "${rule}": ${setting}`;
}

/** A helper module is the tool's own, so it exempts itself, below its first line. */
export function helperExemption(file: string, text: string, command: string, rules: readonly string[]): Edit {
  const at = lineEndAt(text, text.indexOf("// ts-tighten:"));
  const newline = /\r\n|\n/.exec(text)?.[0] ?? "\n";
  return { file, start: at, end: at, text: `${newline}/* ${command} ${rules.join(", ")} */` };
}

export async function foreseenExemptions(workspace: Workspace, before: Overlay, after: Overlay): Promise<Edit[]> {
  const edits: Edit[] = [];
  for (const file of after.differences(before).filter(isEditableSource)) {
    const text = after.read(file) ?? "";
    const broken = isHelperModule({ text }) ? await brokenRules(workspace, file, before.read(file) ?? "", text) : [];
    const rules = broken.map(({ rule }) => rule).filter((rule) => !text.includes(rule));
    if (rules.length > 0) edits.push(helperExemption(file, text, "eslint-disable", rules));
  }
  return edits;
}

/** Names each rule that the changes will break in the user's own files. */
export async function foreseenLintNotes(workspace: Workspace, before: Overlay, after: Overlay): Promise<string[]> {
  const notes: string[] = [];
  for (const file of after.differences(before).filter(isEditableSource)) {
    const text = after.read(file) ?? "";
    const broken = isHelperModule({ text }) ? [] : await brokenRules(workspace, file, before.read(file) ?? "", text);
    for (const { rule, what } of broken)
      notes.push(`ESLint's ${rule} objects to ${what}. ${allowing({ linter: "ESLint", rule, message: "" })}`);
  }
  return unique(notes);
}

/** The plugins for imports and for React have rules of the same names about other things. */
function isRuleOf({ name }: Conflict, rule: string): boolean {
  return path.posix.basename(rule) === name && !/^(import(-x|-lite)?|react)\//.test(rule);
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
    Object.keys(settings)
      .filter((rule) => isRuleOf(conflict, rule))
      .flatMap((rule) => {
        const [severity, options]: unknown[] = [settings[rule]].flat();
        const isOff = severity === undefined || severity === 0 || severity === "off";
        return isOff || conflict.allows?.(isRecord(options) ? options : {}) ? [] : { ...conflict, rule };
      }),
  );
}

/** Empty if there is no ESLint, or it has no config that loads. */
async function rulesFor(workspace: Workspace, file: string): Promise<Readonly<Record<string, unknown>>> {
  const linter = [...lintersFor(workspace, [file]).keys()].find(({ name }) => name === "ESLint");
  if (linter === undefined) return {};
  const { cwd, env } = linter;
  const start = async (): Promise<InstanceType<Eslint>> => {
    const home = installedPackage(path.dirname(file), "eslint") ?? "";
    const api = createRequire(import.meta.url)(home) as { ESLint: Eslint; loadESLint?(how: object): Promise<Eslint> };
    const useFlatConfig = env["ESLINT_USE_FLAT_CONFIG"] === "true";
    return new ((await api.loadESLint?.({ useFlatConfig })) ?? api.ESLint)({ cwd });
  };
  const config = await workspace.memo
    .oncePer(rulesFor, cwd, start)
    .then((eslint) => eslint.calculateConfigForFile(file))
    .catch(() => undefined);
  return isRecord(config) && isRecord(config["rules"]) ? config["rules"] : {};
}
