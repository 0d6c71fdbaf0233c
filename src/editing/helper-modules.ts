// Run-time helpers, and the small modules in the user's source tree that hold them.
import { memoOf } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { nameOf } from "../analysis/syntax.js";
import { closure } from "../base/collections.js";
import type { ts } from "../compilers/ts.js";
import type { DeclarationNeed } from "./change.js";
import { licenceHeaderFor } from "./licence.js";
import { topLevelName } from "./names.js";

export type HelperModule = "guards" | "errors" | "enums" | "collections" | "ids" | "boundaries";

export interface Helper {
  readonly module: HelperModule;
  readonly name: string;
  /** The name to import it under where its own is taken. */
  readonly otherName?: string;
  /** A doc comment and the declaration, valid under every flag and ES5. See `DeclarationNeed.source`. */
  readonly source: string;
  /** A type of the same name, which a file may need without the value. */
  readonly type?: string;
  readonly uses?: readonly Helper[];
}

/** Users keep these modules, so the line by which a later run finds one must never change. */
function headerOf(module: HelperModule, licence: string): string {
  const line = `// ts-tighten:${module}. Yours to edit or move. Keep this line, and later runs will add to this file.`;
  return isHelperModule({ text: licence + line }, module) ? licence + line : `${line}\n\n${licence.trimEnd()}`;
}

export function isHelperModule(file: { readonly text: string }, module?: HelperModule): boolean {
  return new RegExp(`^// ts-tighten:${module ?? "[a-z]+"}\\b`, "m").test(file.text.slice(0, 3000));
}

/** The helper and those that it uses, each after what it needs. */
function withDependencies(helper: Helper): Helper[] {
  return [...closure([helper], (one) => one.uses ?? [])].reverse();
}

function declares(text: string, name: string): boolean {
  return new RegExp(`\\b(function|const|type) ${name.replaceAll("$", "\\$")}\\b`).test(text);
}

/** What must be added to the helper module at `home` for it to offer `helper`. */
export function moduleDeclarations(project: Project, home: string, helper: Helper, user: string): DeclarationNeed[] {
  const text = project.overlay.read(home) ?? "";
  const licence = licenceHeaderFor(project, user);
  return withDependencies(helper)
    .filter(({ name }) => !declares(text, name))
    .map(({ name, source, type, module }) => ({
      file: home,
      name,
      source: type === undefined ? source : `${type}\n\n${source}`,
      header: headerOf(module, licence),
      styleOf: user,
    }));
}

/** A helper that an earlier run has declared in the file is known by its comment. */
function copyIn(file: ts.SourceFile, { source }: Helper): ts.Statement | undefined {
  const comment = source.slice(source.indexOf("/**"), source.indexOf("*/"));
  return file.statements.find((node) => nameOf(node) && node.getFullText().replaceAll("\r", "").includes(comment));
}

export function declaresItself(file: ts.SourceFile, helper: Helper): boolean {
  return !isHelperModule(file) && memoOf(file).oncePer(copyIn, helper.name, () => copyIn(file, helper)) !== undefined;
}

/** Declares `helper` in the file itself, under names that are free there. */
export function localDeclarations(
  project: Project,
  file: ts.SourceFile,
  helper: Helper,
  use: "value" | "type",
): { name: string; needs: DeclarationNeed[] } {
  const helpers = withDependencies(helper).map((one) => {
    const declared = copyIn(file, one);
    const wanted = [one.name, ...(one.otherName ? [one.otherName] : [])];
    return { ...one, declared, local: (declared && nameOf(declared)) ?? topLevelName(project, file, one.name, wanted) };
  });
  const localName = (word: string): string => helpers.find(({ name }) => name === word)?.local ?? word;
  const needs = helpers
    .filter(({ declared }) => declared === undefined)
    .flatMap(({ local, source, type }) => [
      ...(type === undefined ? [] : [{ name: `type ${local}`, source: type }]),
      ...(type !== undefined && use === "type" ? [] : [{ name: local, source }]),
    ])
    .map(({ name, source }) => ({
      file: file.fileName,
      name,
      source: source.replace(/^export /gm, "").replace(/\/\*\*[^]*?\*\/|"[^"]*"|\w+/g, localName),
      header: "",
      styleOf: file.fileName,
    }));
  return { name: localName(helper.name), needs };
}
