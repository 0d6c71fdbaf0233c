// The source files behind what a package.json offers to its users.
import path from "node:path";
import type { Project } from "../analysis/project.js";
import { isInTest } from "../analysis/test-code.js";
import { isRecord, unique } from "../base/collections.js";
import { isInside, isTypeScript, relativePath, resolvePath } from "../base/paths.js";
import type { ts } from "../compilers/ts.js";
import { isPublished, nearestManifest, SIGNS_OF_A_LIBRARY, type Manifest } from "../workspace/manifest.js";
import { isForTooling } from "../workspace/ownership.js";
import type { Tsconfig } from "../workspace/tsconfig.js";

const MAIN_FIELDS = ["types", "typings", "source", "module", "main"];
const SOURCE_FOLDERS = ["src", "source", "lib", "."];
const EXTENSION = /(\.d)?\.([cm]?[jt]s|[jt]sx)$/;

export interface EntryPoints {
  readonly files: readonly ts.SourceFile[];
  /** The targets that lead to no source file. Because of them, every shipped file counts as an entry point. */
  readonly untraced: readonly string[];
}

/** `files` are those of the package. */
export function entryPointsOf(project: Project, manifest: Manifest, files: readonly ts.SourceFile[]): EntryPoints {
  const { folder, fields } = manifest;
  const shipped = files.filter((file) => !isInTest(project, file) && !isForTooling(project.tsconfigOf(file.fileName)));
  const options = unique(shipped.map(({ fileName }) => project.tsconfigOf(fileName))).map((one) => one.options);
  const entries = entriesOf(manifest);
  const isLibrary = SIGNS_OF_A_LIBRARY.some((field) => field in fields) || entries.flat().some(isTypeScript);
  if (!isLibrary && !options.some(({ declaration, composite }) => declaration || composite))
    return { files: [], untraced: [] };

  const roots = unique([
    ...options.flatMap(({ rootDir }) => rootDir ?? []),
    ...SOURCE_FOLDERS.map((name) => resolvePath(folder, name)),
  ]);
  const trace = (target: string): ts.SourceFile[] => sourcesOf(resolvePath(folder, target), folder, roots, shipped);
  const traced = entries.map((targets, index) => {
    const found = targets.flatMap(trace);
    // A bundle is named after its package, and is made from the index.
    return found.length === 0 && index === 0 && targets.length > 0 ? trace("dist/index.js") : found;
  });
  const untraced = entries.flatMap((targets, index) =>
    isLibrary && traced[index]?.length === 0 ? (targets[0] ?? []) : [],
  );
  return { files: untraced.length > 0 ? shipped : unique(traced.flat()), untraced };
}

/** For each path that users import, the package's own first: the files that stand for it under some condition. */
function entriesOf({ fields: own }: Manifest): string[][] {
  const fields = { ...own, ...(isRecord(own["publishConfig"]) ? own["publishConfig"] : {}) };
  const { exports, typesVersions } = fields;
  const hasPaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  const { ".": main, ...others } = hasPaths ? exports : { ".": exports };
  const versioned = Object.values(isRecord(typesVersions) ? typesVersions : {}).flatMap((paths) =>
    Object.entries(isRecord(paths) ? paths : {}).flatMap(([name, targets]) => (name === "*" ? [] : [targets])),
  );
  const isCode = (target: string): boolean => EXTENSION.test(target) || path.extname(target) === "";
  return [[main, ...MAIN_FIELDS.map((name) => fields[name])], ...Object.values(others), ...versioned].map((entry) =>
    targetsIn(entry).filter(isCode),
  );
}

function targetsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(targetsIn) : [];
}

/** `dist/esm/a/b.js` is made from `esm/a/b`, `a/b` or `b` below a source folder, whichever is there first. */
function sourcesOf(
  target: string,
  folder: string,
  roots: readonly string[],
  files: readonly ts.SourceFile[],
): ts.SourceFile[] {
  const steps = relativePath(folder, target).replace(EXTENSION, "").split("/");
  const tails = steps.map((_, index) => steps.slice(index).join("/"));
  for (const tail of tails) {
    for (const root of roots) {
      const [start = "", end] = path.posix.join(root, tail).split("*");
      const isMatch = (stem: string): boolean =>
        end === undefined ? stem === start || stem === `${start}/index` : stem.startsWith(start) && stem.endsWith(end);
      const found = files.filter(
        ({ fileName }) => isInside(root, fileName) && isMatch(fileName.replace(EXTENSION, "")),
      );
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** Whether any of the tsconfig's files is in a published package, which can be told without a program. */
export function coversPublished({ rootFiles }: Tsconfig): boolean {
  return unique(rootFiles.map((file) => path.dirname(file))).some((folder) => isPublished(nearestManifest(folder)));
}
