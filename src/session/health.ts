// A low count can mean that tsc stopped early. These are the causes, each refused by name.
import path from "node:path";
import { cached, tally, unique, uniqueBy } from "../base/collections.js";
import { Code, codes, headline } from "../base/diagnostics.js";
import { isFile } from "../base/files.js";
import { foldersUpFrom, isComponent, isDependency } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { listSome, plural } from "../base/words.js";
import type { Check, Diagnostic, ProjectCheck } from "../checking/check.js";
import { installedPackage, isAtLeast } from "../compilers/installed.js";
import { ts } from "../compilers/ts.js";
import { dependenciesOf, nearestManifest, packageNameOf } from "../workspace/manifest.js";
import { ownerFinder } from "../workspace/ownership.js";
import type { Workspace } from "../workspace/workspace.js";
import { remedyForRejection, remedyForSetup, subjectOf, type ProjectError } from "./setup-remedies.js";

const UNRESOLVED = codes(
  Code.CannotFindModule,
  Code.CannotFindTypeDefinitions,
  Code.CannotFindModuleWithThisResolution,
);
const INSTALL =
  "Install the project's dependencies into node_modules (npm install, or your package manager's equivalent).";

const MOST_LISTED = 5;

/** A package that is looked for from a folder. */
interface Need {
  readonly folder: string;
  readonly name: string;
}

function unresolvedImports(check: Check): Diagnostic[] {
  return check.diagnostics.filter(({ code, file }) => UNRESOLVED.has(code) && !isDependency(file));
}

/**
 * Whether the native checker, with its translated options, misses a module that the project's compiler finds. Without
 * that compiler's `own` check, which takes long, it tells only whether that may be so.
 */
export function losesModules(workspace: Workspace, native: Check, own?: Check): boolean {
  const lost = unresolvedImports(native);
  const hasComponents = ({ tsconfig, files }: ProjectCheck): boolean =>
    !tsconfig.rootFiles.some(isComponent) || files.some(isComponent);
  if (!native.projects.every(hasComponents)) return true;
  if (own) return lost.length > unresolvedImports(own).length;
  const ownerOf = ownerFinder(workspace.tsconfigs(workspace.disk));
  return lost.some(
    ({ file, message }) =>
      file === "" ||
      isComponent(subjectOf({ message })) ||
      ts.resolveModuleName(subjectOf({ message }), file, ownerOf(file).options, ts.sys).resolvedModule !== undefined,
  );
}

export function refusePlugAndPlay(root: string): void {
  const home = foldersUpFrom(root).find((folder) => isFile(`${folder}/.pnp.cjs`) || isFile(`${folder}/.pnp.js`));
  if (home === undefined || installedPackage(root, "typescript") !== undefined) return;
  throw new Refusal(
    "The project uses Yarn Plug'n'Play, whose packages the native compiler cannot read.",
    "Set `nodeLinker: node-modules` in .yarnrc.yml and run `yarn install`. You can switch back after the migration.",
  );
}

/** Refuses a project whose own check cannot be run, or checks nothing. */
export function refuseUnchecked({ tsconfigs, disk, relative, isSelected }: Workspace): void {
  for (const tsconfig of tsconfigs(disk).filter((one) => isSelected(one) || one.role === "main")) {
    const { file, components, options, role } = tsconfig;
    if (components && components.home === undefined) {
      throw new Refusal(
        `${relative(file)} has components that only ${components.name} can check, and it is not installed.`,
        `Install it: npm install --save-dev ${components.packageName}`,
      );
    }
    if (components?.name === "svelte-check" && !isAtLeast(components, "3.4")) {
      throw new Refusal(
        `svelte-check ${components.version} does not print the codes of its errors.`,
        "Upgrade it first: npm install --save-dev svelte-check@3",
      );
    }
    if (options.noCheck && role === "main" && isSelected(tsconfig))
      throw new Refusal(
        `${relative(file)} sets noCheck, so tsc checks nothing.`,
        "Give a tsconfig that checks the code.",
      );
  }
}

export function refuseUnhealthy(workspace: Workspace, check: Check): Check {
  const problem = problemOf(
    workspace,
    check.projects.filter(({ selected }) => selected),
  );
  if (problem) throw problem;
  return check;
}

/** Errors that a line of the tsconfig or one command would mend. Directives must not bury them. */
export function brokenSetup(workspace: Workspace, { projects }: Pick<Check, "projects">): Refusal | undefined {
  const remedies = new Map<string, string | undefined>();
  const found = projectErrors(projects.filter(({ selected }) => selected)).flatMap((one) => {
    const { tsconfig, error } = one;
    if (error.file === "" || isDependency(error.file)) return [];
    const key = [tsconfig.file, path.dirname(error.file), error.message].join("\0");
    const remedy = cached(remedies, key, () => remedyForSetup(workspace, one));
    return remedy === undefined ? [] : { error, remedy };
  });
  if (found.length === 0) return undefined;
  const errors = uniqueBy(found, ({ error }) => [error.file, error.line, error.column].join()).map(
    ({ error }) => error,
  );
  const commonest = tally(found, ({ remedy }) => remedy).map(([remedy]) => remedy);
  return new Refusal(
    `The set-up, and not the code, is the cause of ${plural(errors.length, "error")}, which no directive should hide:${listed(workspace, errors)}`,
    commonest.slice(0, MOST_LISTED).join("\n"),
  );
}

function projectErrors(projects: readonly ProjectCheck[]): ProjectError[] {
  return projects.flatMap(({ tsconfig, errors }) => errors.map((error) => ({ tsconfig, error })));
}

function listed({ relative }: Workspace, errors: readonly Diagnostic[]): string {
  const lines = errors.map((one) => `\n  ${one.file && `${relative(one.file)}:${one.line + 1}: `}${headline(one)}`);
  return unique(lines).slice(0, MOST_LISTED).join("");
}

export function problemOf(workspace: Workspace, projects: readonly ProjectCheck[]): Refusal | undefined {
  const errors = projects.flatMap((project) => project.errors);
  const list = (found: readonly Diagnostic[]): string => listed(workspace, found);
  const syntax = errors.filter(({ kind }) => kind === "syntax");
  if (syntax.length > 0) {
    const remedy = syntax.every(({ file }) => isDependency(file))
      ? "This TypeScript is too old for that dependency. Upgrade TypeScript, or pin an older version of the dependency."
      : "Correct it, or exclude the file in the tsconfig.";
    return new Refusal(`There is a syntax error, so tsc stops before it checks any type:${list(syntax)}`, remedy);
  }
  const missing = uninstalled(projects);
  if (missing.length > 0) return notInstalled(workspace, projects, missing);
  const unbuilt = projects.flatMap(unbuiltSelf);
  if (unbuilt.length > 0) {
    return new Refusal(
      `A package imports itself by name, and is not built, so those imports have no types:${list(unbuilt)}`,
      "Build it first.",
    );
  }
  const setup = projectErrors(projects).filter(({ error }) => error.kind === "setup");
  if (setup.length > 0) {
    return new Refusal(
      `The compiler rejects the project's set-up, so its count would be too low:${list(setup.map(({ error }) => error))}`,
      unique(setup.slice(0, MOST_LISTED).map((one) => remedyForRejection(workspace, one))).join("\n"),
    );
  }
  const unknown = unique(projects.flatMap(({ tsconfig }) => tsconfig.unknownOptions));
  if (unknown.length === 0) return undefined;
  return new Refusal(
    `ts-tighten does not know these options or values, and would misread the project:\n  ${unknown.join("\n  ")}`,
    "Correct them or take them out for the migration, or use a later ts-tighten.",
  );
}

function unbuiltSelf({ tsconfig, errors }: ProjectCheck): Diagnostic[] {
  return errors.filter(({ code, file, message }) => {
    const manifest = UNRESOLVED.has(code) && file !== "" ? nearestManifest(path.dirname(file)) : undefined;
    const { name, types, typings } = manifest?.fields ?? {};
    const entry = types ?? typings;
    if (manifest === undefined || name !== subjectOf({ message }) || typeof entry !== "string") return false;
    return installedPackage(tsconfig.folder, name) !== undefined && !isFile(path.join(manifest.folder, entry));
  });
}

/** An install at the root does nothing for a package that only lies within the project, as a sample does. */
function notInstalled({ relative }: Workspace, projects: readonly ProjectCheck[], missing: readonly Need[]): Refusal {
  const homeOf = ({ folder }: { folder: string }): string => nearestManifest(folder)?.folder ?? folder;
  const homes = projects.map(({ tsconfig }) => homeOf(tsconfig));
  const inner = unique(missing.map(homeOf))
    .filter((home) => !homes.includes(home))
    .map(relative);
  return new Refusal(
    `Dependencies are not installed: ${listSome(unique(missing.map(({ name }) => name)))}.`,
    inner.length === 0
      ? INSTALL
      : `The tsconfig includes ${listSome(inner)}, with a package.json of its own. Install the dependencies there too, or add it to "exclude" in the tsconfig.`,
  );
}

/** Declared packages that are not there, and that the compiler needs or is. */
function uninstalled(projects: readonly ProjectCheck[]): Need[] {
  return projects.flatMap(({ tsconfig, errors }) => {
    const imports = errors.filter(({ code, file }) => UNRESOLVED.has(code) && !isDependency(file));
    const needed = imports.map(({ file, message }) => ({
      folder: file === "" ? tsconfig.folder : path.dirname(file),
      name: packageNameOf(subjectOf({ message })),
    }));
    const isMissing = (folder: string, name: string): boolean =>
      dependenciesOf(nearestManifest(folder)).includes(name) && installedPackage(folder, name) === undefined;
    const ambient = dependenciesOf(nearestManifest(tsconfig.folder)).filter(
      (name) => name === "typescript" || name.startsWith("@types/"),
    );
    const all = [...needed, ...ambient.map((name) => ({ folder: tsconfig.folder, name }))];
    return all.filter(({ folder, name }) => isMissing(folder, name));
  });
}
