// The folders of a monorepo's packages, as its package manager, Lerna, Rush or Nx lists them.
import { createRequire } from "node:module";
import path from "node:path";
import picomatch from "picomatch";
import { closure, isRecord, lazy } from "../base/collections.js";
import { filesBelow, isFile, readText } from "../base/files.js";
import { relativePath, resolvePath } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { jsonIn, manifestIn } from "./manifest.js";

/** `root` comes first. A package may be a workspace in its turn. */
export function packageFolders(root: string): string[] {
  const files = lazy(() => filesBelow(root));
  const having = (name: string): string[] =>
    files().flatMap((file) => (path.basename(file) === name ? path.dirname(file) : []));
  const membersOf = (folder: string): string[] => {
    const matches = memberMatcher(folder);
    const nx = isFile(`${folder}/nx.json`) ? having("project.json") : [];
    return [
      ...(matches ? having("package.json").filter((one) => matches(relativePath(folder, one))) : []),
      ...nx.filter((one) => one.startsWith(`${folder}/`)),
      ...listedFolders(folder),
    ].sort();
  };
  return [...closure([root], membersOf)];
}

function memberMatcher(folder: string): ((relative: string) => boolean) | undefined {
  const patterns = memberPatterns(folder).map((pattern) => pattern.replace(/^(!?)\.\/|\/$/g, "$1"));
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  const ignore = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  if (wanted.length === 0) return undefined;
  const matches = picomatch(wanted, { ignore });
  return (relative) => relative !== "" && matches(relative);
}

function memberPatterns(folder: string): string[] {
  const pnpm = readText(`${folder}/pnpm-workspace.yaml`);
  const managed = patternsIn(pnpm === undefined ? manifestIn(folder)?.fields["workspaces"] : parseYaml(pnpm));
  const lerna = jsonIn(`${folder}/lerna.json`);
  const listed = [...managed, ...patternsIn(lerna)];
  return lerna && listed.length === 0 ? ["packages/*"] : listed;
}

function patternsIn(declared: unknown): string[] {
  const patterns = isRecord(declared) ? declared["packages"] : declared;
  return Array.isArray(patterns) ? patterns.map(String) : [];
}

/** Rush, the Angular CLI and Nx before `project.json` name each folder. */
function listedFolders(folder: string): string[] {
  return ["rush.json", "angular.json", "workspace.json"]
    .flatMap((name) => Object.values<unknown>(Object(jsonIn(`${folder}/${name}`)?.["projects"])))
    .map((project) => (isRecord(project) ? (project["projectFolder"] ?? project["root"]) : project))
    .flatMap((member) => (typeof member === "string" ? resolvePath(folder, member) : []));
}

function parseYaml(text: string): unknown {
  // Loaded on demand: most projects have no use for it, and `status` must start quickly.
  const yaml = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  const document = yaml.parseDocument(text);
  const [error] = document.errors;
  if (error) throw new Refusal(`pnpm-workspace.yaml is not valid YAML: ${error.message}`, "Correct the file.");
  return document.toJS();
}
