import path from "node:path";
import { cached, lazy } from "../base/collections.js";
import { Memo } from "../base/memo.js";
import type { Overlay } from "../base/overlay.js";
import { isComponent, isDependency, isEditableSource } from "../base/paths.js";
import { isInScript } from "../compilers/components.js";
import type { FlagValues } from "../compilers/flags.js";
import { ts } from "../compilers/ts.js";
import type { Config } from "../workspace/config-schema.js";
import { isRouteProxy } from "../workspace/generators.js";
import { isPublished, nearestManifest } from "../workspace/manifest.js";
import { outsideFilesIn, uncheckedPagesIn, type OutsideFile, type UncheckedPage } from "../workspace/outside-files.js";
import { ownerFinder } from "../workspace/ownership.js";
import { protectionOf, type Protection } from "../workspace/protection.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";
import { DEEPEST_NESTING, nestingOf } from "./node-index.js";
import { Programs } from "./programs.js";
import { nameOf, nodeAt } from "./syntax.js";

/** The typed, read-only view of the code that a transform is given. */
export interface Project {
  readonly root: string;
  readonly config: Config;
  readonly overlay: Overlay;
  readonly program: ts.Program;
  /** Types are as under `strict`, whatever the tsconfig says. */
  readonly checker: ts.TypeChecker;
  /** Every file of the workspace that is not a dependency. Uses are followed through all of them. */
  readonly files: readonly ts.SourceFile[];
  /** The files whose sites the user asked to convert. */
  readonly siteFiles: readonly ts.SourceFile[];
  /** Those of them that are nested too deeply to be parsed, so that their sites are unknown. */
  readonly unreadFiles: readonly string[];
  /** Set when one file alone may change, so that helpers must be declared in it. */
  readonly singleFile: string | undefined;
  readonly tsconfigOf: (file: string) => Tsconfig;
  /** Why the file must not be edited, if it must not. */
  readonly protectionOf: (file: string) => Protection | undefined;
  /** Whether the position is in the code that stands for a Vue component's template, which is never edited. */
  readonly isTemplate: (file: string, position: number) => boolean;
  /** Whether another package imports the file's own through declarations that cannot be traced to their source. */
  readonly isOpaque: (file: string) => boolean;
  /** Whether the file belongs to a package that others may install. */
  readonly isPublished: (file: string) => boolean;
  /** Files that may use the project's code but that no tsconfig includes. */
  readonly outsideFiles: () => readonly OutsideFile[];
  /** Those of them that are pages or components, such as Astro's. */
  readonly uncheckedPages: () => readonly UncheckedPage[];
  /** The program as it would be with these files replaced or added, and these flags set. */
  readonly whatIf: (texts: ReadonlyMap<string, string>, flags?: FlagValues) => ts.Program;
  readonly relative: (file: string) => string;
  /** The answers to questions about this state of the code. */
  readonly memo: Memo;
}

/** Makes a project for each state of the files. They share parsed files, and the latest is kept. */
export function projectLoader(workspace: Workspace): (overlay: Overlay) => Project {
  const programs = new Programs(workspace);
  const published = new Map<string, boolean>();
  let outside: readonly OutsideFile[] | undefined;
  let latest: Project | undefined;
  let latestProgram: { readonly key: string; readonly program: ts.Program } | undefined;

  const programFor = (overlay: Overlay): ts.Program => {
    const read = workspace
      .tsconfigs(overlay)
      .map(({ options: o }) => [o.noUncheckedIndexedAccess, o.exactOptionalPropertyTypes]);
    const key = JSON.stringify([overlay.sourceKey.serial, read]);
    if (latestProgram?.key !== key) latestProgram = { key, program: programs.create(overlay) };
    return latestProgram.program;
  };

  const load = (overlay: Overlay): Project => {
    const program = programFor(overlay);
    const tsconfigOf = ownerFinder(workspace.tsconfigs(overlay));
    const files = program
      .getSourceFiles()
      .filter((file) => !isDependency(file.fileName) && !program.isSourceFileDefaultLibrary(file))
      .filter(({ fileName }) => !fileName.endsWith(".json") && !isRouteProxy(fileName))
      .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
    const tooDeep = new Set(
      files
        .filter((file) => nestingOf(file) > DEEPEST_NESTING || programs.isUnparsed(file.fileName))
        .map((file) => file.fileName),
    );
    const isSiteFile = ({ fileName }: ts.SourceFile): boolean =>
      isEditableSource(fileName) &&
      !(isComponent(fileName) && protectionOf(workspace, fileName) === "not-typescript") &&
      workspace.isSelected(tsconfigOf(fileName)) &&
      workspace.isIncluded(fileName) &&
      !workspace.isExcluded(fileName);
    const siteFiles = files.filter(isSiteFile);
    const checker = lazy(() => program.getTypeChecker());
    return {
      root: workspace.root,
      config: workspace.config,
      overlay,
      program,
      get checker() {
        return checker();
      },
      files,
      siteFiles,
      unreadFiles: siteFiles.map(({ fileName }) => fileName).filter((file) => programs.isUnparsed(file)),
      singleFile: undefined,
      tsconfigOf,
      protectionOf: (file) => protectionOf(workspace, file) ?? (tooDeep.has(file) ? "file-too-deep" : undefined),
      isTemplate: (file, position) => isComponent(file) && !isInScript(file, overlay.read(file) ?? "", position),
      isOpaque: workspace.isOpaque,
      isPublished: (file) =>
        cached(published, path.dirname(file), () => isPublished(nearestManifest(path.dirname(file)))),
      outsideFiles: () => (outside ??= outsideFilesIn(workspace, new Set(files.map(({ fileName }) => fileName)))),
      uncheckedPages: () => uncheckedPagesIn(workspace),
      whatIf: (texts, flags) => programs.create(overlay, texts, flags),
      relative: workspace.relative,
      memo: new Memo(),
    };
  };
  return (overlay) => (latest = latest?.overlay === overlay ? latest : load(overlay));
}

/** The same project, in which one file alone may change. */
export function limitedToFile(project: Project, singleFile: string): Project {
  return {
    ...project,
    memo: new Memo(),
    singleFile,
    unreadFiles: project.unreadFiles.filter((file) => file === singleFile),
    siteFiles: project.siteFiles.filter(({ fileName }) => fileName === singleFile),
    protectionOf: (file) => (file === singleFile ? project.protectionOf(file) : "other-file"),
  };
}

/** `src/a.ts:12`, for a message. */
export function whereIs({ relative }: Project, node: ts.Node): string {
  const file = node.getSourceFile();
  return `${relative(file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

/** For a message that outlasts edits, after which a line's number would be wrong: "in `load` (src/a.ts)". */
export function inWhat({ relative }: Project, node: ts.Node): string {
  const nameAt = (one: ts.Node): string | undefined =>
    ts.isFunctionLike(one)
      ? (nameOf(one) ?? nameOf(one.parent))
      : ts.isClassLike(one) || ts.isInterfaceDeclaration(one)
        ? nameOf(one)
        : undefined;
  const around = ts.findAncestor(node, (one) => !ts.isSourceFile(one) && nameAt(one) !== undefined);
  const file = relative(node.getSourceFile().fileName);
  return around ? `in \`${nameAt(around)}\` (${file})` : `in ${file}`;
}

/** The node that an error is on. One in a component's template has none, as the analysis reads other code for that. */
export function codeAt(project: Project, file: string, position: number, length: number): ts.Node | undefined {
  // A node has its parent only once the checker has bound its file.
  project.program.getTypeChecker();
  const source = project.isTemplate(file, position) ? undefined : project.program.getSourceFile(file);
  const node = source && nodeAt(source, position, length);
  return node === source ? undefined : node;
}
