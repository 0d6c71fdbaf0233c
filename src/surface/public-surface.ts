// What the users of a published package see of it: the exports of its entry points, and all that their types are made of.
import path from "node:path";
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { isExported } from "../analysis/references.js";
import { isInTest } from "../analysis/test-code.js";
import { partFor, type Direction, type Part, type View } from "../analysis/type-parts.js";
import { Reach } from "../analysis/type-reach.js";
import { followAlias, isExternal, membersOf } from "../analysis/types.js";
import { cached, groupBy, isRecord, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { nearestManifest, type Manifest } from "../workspace/manifest.js";
import { entryPointsOf, type EntryPoints } from "./entry-points.js";

const { SymbolFlags } = ts;

export interface Library extends EntryPoints {
  readonly folder: string;
  /** True if an `exports` map keeps users from its other modules. */
  readonly isSealed: boolean;
  readonly sources: ReadonlySet<ts.SourceFile>;
  /** The files that add to the globals, or to the module of another package. */
  readonly augmenting: readonly ts.SourceFile[];
  /** Set where all its users are known: whether one of them uses the export. */
  readonly isUsed?: (name: string) => boolean;
}

/** Whether users can see this declaration's type, or this written type. Of a function, that is its result. */
export function isPublic(project: Project, node: ts.Node): boolean {
  return publicUseOf(project, node) !== undefined;
}

/** Whether users supply a value of the type, are given one, or both. */
export function publicUseOf(project: Project, node: ts.Node): Direction | undefined {
  const reach = project.memo.once(publicUseOf, () => {
    const found = new Reach();
    for (const library of librariesOf(project)) found.add(viewOf(project), exportsOf(viewOf(project), library));
    return found;
  });
  return reach.directionOf(node);
}

/** Whether it is public, and the config does not allow breaking changes. */
export function mustStayCompatible(project: Project, node: ts.Node): boolean {
  return project.config.breakingChanges !== true && isPublic(project, node);
}

/** Whether another type may be written there. Where users only supply a value, `unknown` takes all that they did. */
export function mayRetype(project: Project, node: ts.Node, isByUnknown: boolean): boolean {
  return !mustStayCompatible(project, node) || (isByUnknown && publicUseOf(project, node) === "in");
}

/** Whether users can import the declaration, and not only meet its type. */
export function isImportable(project: Project, declaration: ts.Node): boolean {
  const exported = project.memo.once(isImportable, () => {
    const parts = librariesOf(project).flatMap((library) => exportsOf(viewOf(project), library));
    return new Set(parts.map((part) => part.declaration));
  });
  return exported.has(declaration);
}

/** Whether code outside the workspace can load it. Without an `exports` map, that goes for every module of a package. */
export function isLoadableByUsers(project: Project, declaration: ts.Node): boolean {
  if (!project.isPublished(declaration.getSourceFile().fileName)) return false;
  const isOpen = !librariesOf(project).some(
    ({ sources, isSealed }) => isSealed && sources.has(declaration.getSourceFile()),
  );
  return isPublic(project, declaration) || (isOpen && isExported(project, declaration));
}

/** The entry points through which users meet one of these, and which alone can give them a name for its type. */
export function sealedEntriesShowing(project: Project, nodes: readonly ts.Node[]): ts.SourceFile[] {
  const view = viewOf(project);
  const libraries = librariesOf(project).filter(({ isSealed, untraced }) => isSealed && untraced.length === 0);
  return libraries.flatMap((library) =>
    library.files.filter((file) => {
      const reach = project.memo.oncePer(sealedEntriesShowing, file, () => {
        const found = new Reach();
        found.add(view, exportsOf(view, { ...library, files: [file], augmenting: [] }));
        return found;
      });
      return nodes.some((node) => reach.directionOf(node) !== undefined);
    }),
  );
}

/** Whether it is in the source of a package that offers declarations. */
export function isInLibrary(project: Project, node: ts.Node): boolean {
  const file = node.getSourceFile();
  return librariesOf(project).some(({ sources }) => sources.has(file));
}

/** The published packages of the workspace that offer declarations, and what unchecked pages import. */
export function librariesOf(project: Project): readonly Library[] {
  return project.memo.once(librariesOf, () => {
    const manifests = new Map<string, Manifest | undefined>();
    const manifestOf = ({ fileName }: ts.SourceFile): Manifest | undefined =>
      cached(manifests, path.dirname(fileName), () => nearestManifest(path.dirname(fileName)));
    const published = project.files.filter(({ fileName }) => project.isPublished(fileName));
    const packages = [...groupBy(published, (file) => manifestOf(file)?.folder).values()].flatMap((files) => {
      const manifest = files[0] && manifestOf(files[0]);
      const entries = manifest && entryPointsOf(project, manifest, files);
      if (!manifest || !entries || entries.files.length === 0) return [];
      const augmenting = files.filter((file) => !isInTest(project, file) && augmentationsIn(file).length > 0);
      return { ...entries, folder: manifest.folder, isSealed: hasSeal(manifest), sources: new Set(files), augmenting };
    });
    return [...packages, ...importedByPages(project)];
  });
}

/** No check here would notice that an Astro or an MDX page no longer compiles, so it is a user like a package's. */
function importedByPages({ root, program, uncheckedPages }: Project): Library[] {
  const pages = uncheckedPages();
  const files = unique(pages.flatMap(({ imports }) => imports)).flatMap((file) => program.getSourceFile(file) ?? []);
  const isUsed = (name: string): boolean => name === "default" || pages.some(({ mentions }) => mentions(name));
  return files.length === 0
    ? []
    : [{ files, untraced: [], folder: root, isSealed: false, sources: new Set(files), augmenting: [], isUsed }];
}

function hasSeal({ fields: { exports } }: Manifest): boolean {
  return exports !== undefined && !(isRecord(exports) && "./*" in exports);
}

export function viewOf({ program }: Pick<Project, "program">): View {
  return { program, checker: program.getTypeChecker(), depth: "all" };
}

/** What the library exports in the view's program, which may have other texts or flags than the one it was found in. */
export function exportsOf(view: View, { files, augmenting, isUsed = () => true }: Library): Part[] {
  const { program, checker } = view;
  const twins = (some: readonly ts.SourceFile[]): ts.SourceFile[] =>
    some.flatMap(({ fileName }) => program.getSourceFile(fileName) ?? []);
  const modules = twins(files).flatMap((file) => {
    const module = checker.getSymbolAtLocation(file);
    const assigned = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
    const all = module
      ? [...checker.getExportsOfModule(module), ...(assigned ? [assigned] : [])]
      : declaredIn(checker, file);
    return all
      .filter(({ name }) => isUsed(name))
      .flatMap((one) => partsOfExport(view, one, `${file.fileName}\0${one.name}`, []));
  });
  const augmented = twins(augmenting).flatMap((file) =>
    augmentationsIn(file)
      .flatMap((block) => declaredIn(checker, block))
      .flatMap((one) => partsOfExport(view, one, `${file.fileName} augments\0${one.name}`, [])),
  );
  return [...modules, ...augmented];
}

/** `within` are the namespaces on the way to it, one of which it may export again. */
function partsOfExport(view: View, exported: ts.Symbol, name: string, within: readonly ts.Symbol[]): Part[] {
  const { checker, program } = view;
  const symbol = followAlias(checker, exported);
  const own = symbol.declarations?.filter((one) => !isExternal(program, one)) ?? [];
  if (within.includes(symbol)) return [];
  const isNamespace = (symbol.flags & SymbolFlags.Namespace) !== 0 && own.length > 0;
  const inner = isNamespace
    ? checker.getExportsOfModule(symbol).filter(({ flags }) => !(flags & SymbolFlags.ClassMember))
    : [];
  // A namespace is no more than what it exports.
  const isValue = (symbol.flags & SymbolFlags.Value & ~SymbolFlags.ValueModule) !== 0;
  const declared: Part = {
    key: `type ${name}`,
    types: symbol.flags & SymbolFlags.Type ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)) : [],
    // What users may do with an enum shows where one is taken or given.
    direction: symbol.flags & (SymbolFlags.Enum | SymbolFlags.EnumMember) ? "out" : "both",
    declaration: own.find((one) => !ts.isVariableDeclaration(one) && !ts.isFunctionDeclaration(one)),
  };
  return [
    ...(isValue ? [partFor(checker, `value ${name}`, symbol, "out")] : []),
    ...(symbol.flags & SymbolFlags.Type ? [declared] : []),
    ...inner
      .flatMap((one) => partsOfExport(view, one, `${name}.${one.name}`, [...within, symbol]))
      .filter(({ key }) => !(symbol.flags & SymbolFlags.Enum) || key.startsWith("type ")),
  ];
}

/** The blocks of `declare global` and `declare module "other"` in a module. */
function augmentationsIn(file: ts.SourceFile): ts.ModuleBlock[] {
  if (!ts.isExternalModule(file) || file.isDeclarationFile) return [];
  return nodesIn(file, ts.isModuleBlock).filter(
    ({ parent }) => ts.isStringLiteral(parent.name) || parent.flags & ts.NodeFlags.GlobalAugmentation,
  );
}

function declaredIn(checker: ts.TypeChecker, { statements }: ts.SourceFile | ts.ModuleBlock): ts.Symbol[] {
  return statements
    .flatMap((one): readonly ts.Node[] => (ts.isVariableStatement(one) ? one.declarationList.declarations : [one]))
    .flatMap((one) => {
      const { name } = one as { name?: ts.Node };
      return (name && checker.getSymbolAtLocation(name)) ?? [];
    });
}
