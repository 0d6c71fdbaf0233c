// A low count can mean that tsc stopped early. These are the causes, each refused by name.
import path from "node:path";
import { ownerFinder } from "../analysis/programs.js";
import { unique } from "../base/collections.js";
import { isDependency } from "../base/paths.js";
import { Refusal } from "../base/refusal.js";
import { listSome } from "../base/words.js";
import { headline, type Check, type Diagnostic } from "../compilers/check.js";
import type { Checker } from "../compilers/checker.js";
import { installedPackage } from "../compilers/installed.js";
import { ts } from "../compilers/ts.js";
import { dependenciesOf, nearestManifest, packageNameOf } from "../workspace/manifest.js";
import type { Workspace } from "../workspace/workspace.js";

const UNRESOLVED = new Set([2307, 2688, 2792]);
const INSTALL =
  "Install the project's dependencies into node_modules (npm install, or your package manager's equivalent).";

function unresolvedImports(check: Check): Diagnostic[] {
  return check.diagnostics.filter(({ code, file }) => UNRESOLVED.has(code) && !isDependency(file));
}

/** Whether the native checker, with its translated options, misses a module that the project's compiler finds. */
export async function losesModules(workspace: Workspace, native: Check, counter: Checker): Promise<boolean> {
  const lost = unresolvedImports(native);
  const ownerOf = ownerFinder(workspace.tsconfigs(workspace.disk));
  const mayExist = ({ file, message }: Diagnostic): boolean =>
    file === "" ||
    ts.resolveModuleName(specifierIn(message), file, ownerOf(file).options, ts.sys).resolvedModule !== undefined;
  // The project's count takes long, and as a rule the resolver alone shows that neither compiler can find them.
  return lost.some(mayExist) && lost.length > unresolvedImports(await counter.check(workspace.disk)).length;
}

function specifierIn(message: string): string {
  return /'([^']+)'/.exec(message)?.[1] ?? "";
}

export function refuseUnhealthy(workspace: Workspace, check: Check): Check {
  const errors = check.projects.flatMap((project) => project.errors);
  const list = (found: readonly Diagnostic[]): string =>
    unique(found.map((one) => `\n  ${one.file && `${workspace.relative(one.file)}:${one.line + 1}: `}${headline(one)}`))
      .slice(0, 5)
      .join("");
  const syntax = errors.filter(({ kind }) => kind === "syntax");
  if (syntax.length > 0) {
    const remedy = syntax.every(({ file }) => isDependency(file))
      ? "This TypeScript is too old for that dependency. Upgrade TypeScript, or pin an older version of the dependency."
      : "Correct it, or exclude the file in the tsconfig.";
    throw new Refusal(`There is a syntax error, so tsc stops before it checks any type:${list(syntax)}`, remedy);
  }
  const missing = uninstalled(check);
  if (missing.length > 0) throw new Refusal(`Dependencies are not installed: ${listSome(missing)}.`, INSTALL);
  const setup = errors.filter(({ kind }) => kind === "setup");
  if (setup.length === 0) return check;
  throw new Refusal(
    `The compiler rejects the project's set-up, so its count would be too low:${list(setup)}`,
    setup.some(({ code }) => code === 2688)
      ? `${INSTALL} Or correct "types" in the tsconfig.`
      : "Correct the tsconfig, until `npx tsc --noEmit` gets past this.",
  );
}

/** Declared packages that are not there, and that the compiler needs or is. */
function uninstalled(check: Check): string[] {
  return unique(
    check.projects.flatMap(({ tsconfig, errors }) => {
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
      return all.filter(({ folder, name }) => isMissing(folder, name)).map(({ name }) => name);
    }),
  );
}
