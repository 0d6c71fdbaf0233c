// A low count can mean that tsc stopped early. These are the causes, each refused by name.
import path from "node:path";
import { unique } from "../base/collections.js";
import { Code, codes, headline } from "../base/diagnostics.js";
import { isFile } from "../base/files.js";
import { foldersUpFrom, isDependency, isVue } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { listSome, plural } from "../base/words.js";
import type { Check, Diagnostic, ProjectCheck } from "../checking/check.js";
import { installedPackage } from "../compilers/installed.js";
import { ts } from "../compilers/ts.js";
import { isDefaultFor } from "../workspace/bases.js";
import { dependenciesOf, nearestManifest, packageNameOf } from "../workspace/manifest.js";
import { ownerFinder } from "../workspace/ownership.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";

const UNRESOLVED = codes(
  Code.CannotFindModule,
  Code.CannotFindTypeDefinitions,
  Code.CannotFindModuleWithThisResolution,
);
const INSTALL =
  "Install the project's dependencies into node_modules (npm install, or your package manager's equivalent).";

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
    !tsconfig.rootFiles.some(isVue) || files.some(isVue);
  if (!native.projects.every(hasComponents)) return true;
  if (own) return lost.length > unresolvedImports(own).length;
  const ownerOf = ownerFinder(workspace.tsconfigs(workspace.disk));
  return lost.some(
    ({ file, message }) =>
      file === "" ||
      isVue(specifierIn(message)) ||
      ts.resolveModuleName(specifierIn(message), file, ownerOf(file).options, ts.sys).resolvedModule !== undefined,
  );
}

function specifierIn(message: string): string {
  return /'([^']+)'/.exec(message)?.[1] ?? "";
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
    if (options.noCheck && role === "main" && isSelected(tsconfig))
      throw new Refusal(
        `${relative(file)} sets noCheck, so tsc checks nothing.`,
        "Give a tsconfig that checks the code.",
      );
  }
}

/** Leaves out the projects that nobody named and that are broken already. Undefined if there are none. */
export function withoutBroken(
  workspace: Workspace,
  check: Check,
): { workspace: Workspace; notes: string[] } | undefined {
  const notes: string[] = [];
  const inMain = new Set(check.projects.flatMap(({ tsconfig, files }) => (tsconfig.role === "main" ? files : [])));
  const selected = check.projects.map(({ tsconfig }) => tsconfig).filter(workspace.isSelected);
  const sound = check.projects.flatMap((project): Tsconfig[] => {
    const { tsconfig, errors } = project;
    const name = workspace.relative(tsconfig.file);
    if (tsconfig.role === "main") return [tsconfig];
    const problem = tsconfig.options.noCheck ? "It sets noCheck." : problemOf(workspace, [project])?.problem;
    // Tests take their options from it, and a missing module leaves the rest of its check whole.
    const isWatched = tsconfig.role === "check-only" && isDefaultFor(tsconfig, selected) && !stopsEarly(project);
    if (problem !== undefined && !isWatched) {
      // A build may use it all the same, and would find the directives idle without their flags.
      const takesFlags = tsconfig.role === "further" && tsconfig.rootFiles.some((file) => inMain.has(file));
      notes.push(`${name} is left out${takesFlags ? ", apart from the flags" : ""}. ${problem.replace(/\s+/g, " ")}`);
      return takesFlags ? [{ ...tsconfig, role: "base" }] : [];
    }
    const own = errors.filter(({ file }) => !inMain.has(file) && !isDependency(file)).length;
    // Tests with errors are as much a part of the project as source with errors.
    if (
      tsconfig.role === "check-only" ||
      own === 0 ||
      /\b(tests?|specs?|jest|vitest|e2e)\b/.test(name.replaceAll("_", " "))
    )
      return [tsconfig];
    notes.push(
      `${name} has ${plural(own, "error")} already, so it is not counted. Changes are still verified against it.`,
    );
    return [{ ...tsconfig, role: "check-only" }];
  });
  return notes.length === 0 ? undefined : { workspace: workspace.withProjects(sound), notes };
}

function stopsEarly({ tsconfig, errors }: ProjectCheck): boolean {
  return Boolean(tsconfig.options.noCheck) || errors.some(({ kind }) => kind === "syntax" || kind === "setup");
}

export function refuseUnhealthy(workspace: Workspace, check: Check): Check {
  const problem = problemOf(
    workspace,
    check.projects.filter(({ selected }) => selected),
  );
  if (problem) throw problem;
  return check;
}

function problemOf(workspace: Workspace, projects: readonly ProjectCheck[]): Refusal | undefined {
  const errors = projects.flatMap((project) => project.errors);
  const list = (found: readonly Diagnostic[]): string =>
    unique(found.map((one) => `\n  ${one.file && `${workspace.relative(one.file)}:${one.line + 1}: `}${headline(one)}`))
      .slice(0, 5)
      .join("");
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
  const setup = errors.filter(({ kind }) => kind === "setup");
  if (setup.length === 0) return undefined;
  return new Refusal(
    `The compiler rejects the project's set-up, so its count would be too low:${list(setup)}`,
    setup.some(({ code }) => code === Code.CannotFindTypeDefinitions)
      ? `${INSTALL} Or correct "types" in the tsconfig.`
      : "Correct the tsconfig, until `npx tsc --noEmit` gets past this.",
  );
}

function unbuiltSelf({ tsconfig, errors }: ProjectCheck): Diagnostic[] {
  return errors.filter(({ code, file, message }) => {
    const manifest = UNRESOLVED.has(code) && file !== "" ? nearestManifest(path.dirname(file)) : undefined;
    const { name, types, typings } = manifest?.fields ?? {};
    const entry = types ?? typings;
    if (manifest === undefined || name !== specifierIn(message) || typeof entry !== "string") return false;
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
      name: packageNameOf(specifierIn(message)),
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
