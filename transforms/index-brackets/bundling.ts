// A bundler replaces a constant such as `process.env.NODE_ENV` by its text, and most miss the form with brackets.
import path from "node:path";
import type { Project } from "../../src/analysis/project.js";
import { bare, isAmbient, referenceKey } from "../../src/analysis/syntax.js";
import { declarationOf, isExternal } from "../../src/analysis/types.js";
import { isRecord, unique } from "../../src/base/collections.js";
import { entriesOf } from "../../src/base/files.js";
import { foldersUpFrom } from "../../src/base/paths.js";
import { ts } from "../../src/compilers/ts.js";
import { FRAMEWORKS } from "../../src/frameworks/table.js";
import { dependenciesOf, manifestIn } from "../../src/workspace/manifest.js";

const BUNDLERS = FRAMEWORKS.flatMap(({ bundles }) => bundles ?? []);
/** The name of a bundler as a word of a dependency's name, a script or a config file's name. */
const NAMES_BUNDLER = new RegExp(`(^|[\\s@/-])(${BUNDLERS.join("|")})($|[\\s./-])`);
const PREFIXES = FRAMEWORKS.flatMap(({ publicPrefixes }) => publicPrefixes ?? []);
/** A framework's own name may come first, as in `NEXT_PUBLIC_`. */
const PUBLIC_VARIABLE = new RegExp(`^(\\w+_)?(${PREFIXES.join("|")})_`);

export function isBundlerConstant(project: Project, access: ts.PropertyAccessExpression): boolean {
  const root = rootOf(access);
  // Only a bundler or a run time that acts like one puts anything there.
  if (ts.isMetaProperty(root)) return true;
  const isEnvironment = /^((globalThis|global|window|self)\.)?process\.env$/.test(
    referenceKey(access.expression) ?? "",
  );
  if (isEnvironment && PUBLIC_VARIABLE.test(access.name.text)) return true;
  if (!isEnvironment && !isSuppliedFromOutside(project, root)) return false;
  return (
    project.isPublished(access.getSourceFile().fileName) || project.memo.once(hasBundler, () => hasBundler(project))
  );
}

function rootOf(expression: ts.Expression): ts.Expression {
  const value = bare(expression);
  return ts.isPropertyAccessExpression(value) ? rootOf(value.expression) : value;
}

/** `declare const __FLAGS__` is how a project tells the compiler of a bundler's `define`. */
function isSuppliedFromOutside({ checker, program }: Project, root: ts.Expression): boolean {
  const declaration = ts.isIdentifier(root) ? declarationOf(checker, root) : undefined;
  if (declaration === undefined || !ts.isVariableDeclaration(declaration)) return false;
  const isImported = checker.getSymbolAtLocation(root)?.flags === ts.SymbolFlags.Alias;
  return isAmbient(declaration) && !isImported && !isExternal(program, declaration);
}

/** Any package of the workspace may bundle the code of another. */
function hasBundler({ files, tsconfigOf }: Project): boolean {
  const tsconfigs = unique(files.map(({ fileName }) => tsconfigOf(fileName)));
  if (tsconfigs.some(({ options }) => options.moduleResolution === ts.ModuleResolutionKind.Bundler)) return true;
  const folders = unique(unique(files.map(({ fileName }) => path.dirname(fileName))).flatMap(foldersUpFrom));
  return folders.some((folder) => {
    const manifest = manifestIn(folder);
    if (manifest === undefined) return false;
    const { scripts } = manifest.fields;
    const commands = Object.values(isRecord(scripts) ? scripts : {}).map(String);
    const configs = entriesOf(folder).flatMap(({ name }) => (name.includes(".config.") ? name : []));
    return [...dependenciesOf(manifest), ...commands, ...configs].some((text) => NAMES_BUNDLER.test(text));
  });
}
