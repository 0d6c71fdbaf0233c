// Who reads the type that `emitDecoratorMetadata` records for a field, and whether they can be told it instead.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { nameOf, nodeAt } from "../analysis/syntax.js";
import { isInTest } from "../analysis/test-code.js";
import { presentMembersOf } from "../analysis/types.js";
import { groupBy, isRecord, unique } from "../base/collections.js";
import { filesBelow, readBytes } from "../base/files.js";
import { installedPackage } from "../compilers/installed.js";
import { ts } from "../compilers/ts.js";
import { nearestManifest, packageNameOf } from "../workspace/manifest.js";
import { argumentsOf, decoratorsOf, optionOf } from "./decorators.js";
import { hasRole, identityOf, rowsOf } from "./identity.js";
import { FRAMEWORKS } from "./table.js";

/** The key, other than where it is written: `__metadata("design:type", …)` and `Reflect.metadata(…)`. */
const READS_KEY = /(?<![_.]metadata\)?\(\s*)["'`]design:type["'`]/;

/** The decorators that must be told the field's type. Undefined if something may read the metadata all the same. */
export function readersOf(project: Project, field: ts.PropertyDeclaration): ts.Decorator[] | undefined {
  const { checker } = project;
  const isLazy = presentMembersOf(checker.getTypeAtLocation(field)).some((one) => one.getSymbol()?.name === "Promise");
  const readers: ts.Decorator[] = [];
  for (const decorator of decoratorsOf(field)) {
    const identity = identityOf(checker, decorator.expression);
    if (hasRole(identity, "ignoresType") || (hasRole(identity, "relations") && !isLazy)) continue;
    const [first, ...others] = argumentsOf(decorator);
    const stated = first && ts.isStringLiteralLike(first) ? first : optionOf(checker, decorator, "type");
    // Such a column is an object or a string, as the metadata says.
    const isOpen = stated !== undefined && ts.isStringLiteralLike(stated) && stated.text === "hstore";
    if (!hasRole(identity, "takesType") || isOpen) return undefined;
    if (stated) continue;
    const isPlain =
      first === undefined ||
      (ts.isObjectLiteralExpression(first) &&
        first.properties.every((one) => ts.isPropertyAssignment(one) && nameOf(one) !== "enum"));
    if (!isPlain || others.length > 0) return undefined;
    readers.push(decorator);
  }
  return project.memo.once(hasOtherReaders, () => hasOtherReaders(project)) ? undefined : readers;
}

/** Whether nothing goes by this key of the metadata of the member that begins at the position. */
export function isMetadataUnread(project: Project, file: string, position: number, key: string): boolean {
  const source = project.program.getSourceFile(file);
  const member = source && ts.findAncestor(nodeAt(source, position), ts.isClassElement);
  if (key !== "design:type" || member === undefined || !ts.isPropertyDeclaration(member)) return false;
  return readersOf(project, member)?.length === 0;
}

/** Whether the project, or a package that it runs, may read the metadata of a field that it has not decorated itself. */
function hasOtherReaders(project: Project): boolean {
  const options = FRAMEWORKS.flatMap(({ ownMetadata }) => ownMetadata?.allWith ?? []);
  const reads = (text: string): boolean => READS_KEY.test(text) || options.some((option) => text.includes(option));
  if (project.files.some(({ text }) => reads(text))) return true;
  const words = ["design:type", ...options];
  const isReader = (file: string): boolean => {
    const bytes = /\.[cm]?js$/.test(file) ? readBytes(file) : undefined;
    return bytes !== undefined && words.some((word) => bytes.includes(word)) && reads(bytes.toString());
  };
  return packagesRunBy(project).some((home) => filesBelow(home).some(isReader));
}

/** The folders of the dependencies, less those that are known to mind their own decorators. */
function packagesRunBy(project: Project): string[] {
  const shipped = project.files.filter((file) => !file.isDeclarationFile && !isInTest(project, file));
  const homes = [...groupBy(shipped, ({ fileName }) => project.tsconfigOf(fileName).folder)].flatMap(
    ([folder, own]) => {
      const dependencies = nearestManifest(folder)?.fields["dependencies"];
      const imported = own
        .flatMap((file) => nodesIn(file, ts.isImportDeclaration))
        .map(({ moduleSpecifier }) => moduleSpecifier)
        .filter(ts.isStringLiteral)
        .flatMap(({ text }) => (text.startsWith(".") ? [] : packageNameOf(text)));
      return unique([...Object.keys(isRecord(dependencies) ? dependencies : {}), ...imported])
        .filter((name) => !rowsOf(name).some(({ ownMetadata }) => ownMetadata))
        .flatMap((name) => installedPackage(folder, name) ?? []);
    },
  );
  return unique(homes);
}
