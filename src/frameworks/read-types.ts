// Types that are read at run time or at build time, and so are behaviour. No phase and no repair may change one.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { isAmbient, isDecorated } from "../analysis/syntax.js";
import { partFor, partsOfSignature, type Part, type View } from "../analysis/type-parts.js";
import { Reach } from "../analysis/type-reach.js";
import { declarationOf, isExternal, membersOf } from "../analysis/types.js";
import { isRecord, unique } from "../base/collections.js";
import { ts } from "../compilers/ts.js";
import { importablesOf, nearestManifest, packageNameOf } from "../workspace/manifest.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import { readByGenerators } from "./generators.js";
import { identityOf, rowsOf } from "./identity.js";
import { readByNestPlugins } from "./nest-plugins.js";
import { FRAMEWORKS } from "./table.js";

/** A declaration, a written type or a value whose type a tool reads, and how far into that type it goes. */
export interface Reading {
  readonly node: ts.Node;
  readonly depth: View["depth"];
}

/** Whether a change of this declaration's type, or of this written type, may change what a tool does or documents. */
export function isReadByFramework(project: Project, node: ts.Node): boolean {
  const { options, components } = project.tsconfigOf(node.getSourceFile().fileName);
  const isInjected = components?.name === "ngc" && ts.isParameter(node) && ts.isConstructorDeclaration(node.parent);
  return (isDecorated(node) && (options.emitDecoratorMetadata === true || isInjected)) || isInSchema(project, node);
}

/** Whether a tool reads the whole type. Decorator metadata has only its constructor, so `unknown` may stand for `any`. */
export function isInSchema(project: Project, node: ts.Node): boolean {
  const reach = project.memo.once(isInSchema, () => {
    const found = new Reach();
    const { program, checker } = project;
    for (const { node: read, depth } of readingsOf(project))
      found.add({ program, checker, depth }, partsRead(checker, read));
    return found;
  });
  return reach.directionOf(node) !== undefined;
}

export function readingsOf(project: Project): readonly Reading[] {
  return project.memo.once(readingsOf, () => [
    ...project.files.flatMap((file) => [
      ...readByNestPlugins(project, file).map((node): Reading => ({ node, depth: "outline" })),
      ...readByCalls(project, file),
    ]),
    ...readByGenerators(project).map((node): Reading => ({ node, depth: "data" })),
  ]);
}

/** The types that a reading starts from. */
export function partsRead(checker: ts.TypeChecker, node: ts.Node): Part[] {
  const signature = ts.isFunctionLike(node) && !ts.isExpression(node) && checker.getSignatureFromDeclaration(node);
  if (signature) return partsOfSignature(checker, "", signature, "both");
  const { name } = node as { name?: ts.Node };
  const isMember = ts.isParameter(node) || ts.isPropertyDeclaration(node) || ts.isPropertySignature(node);
  const symbol = isMember && name ? checker.getSymbolAtLocation(name) : undefined;
  if (symbol) return [partFor(checker, "", symbol, "both")];
  const declaration = ts.isExpression(node) && !ts.isTypeNode(node) ? declarationOf(checker, node) : node;
  return [{ key: "", types: membersOf(checker.getTypeAtLocation(node)), direction: "both", declaration }];
}

/** What is handed to a tool's function as a type or a value, and what has one of its decorators. */
function readByCalls(project: Project, file: ts.SourceFile): Reading[] {
  const tsconfig = project.tsconfigOf(file.fileName);
  if (!project.memo.oncePer(mayHaveReaders, tsconfig, () => mayHaveReaders(project, tsconfig))) return [];
  return nodesIn(file, ts.isCallExpression).flatMap((call) => {
    const depth = depthReadBy(project, tsconfig, call);
    if (depth === undefined) return [];
    const decorated = ts.isDecorator(call.parent) ? call.parent.parent : undefined;
    const given = call.typeArguments ?? (decorated ? [] : call.arguments);
    return [...given, ...(decorated && !ts.isClassLike(decorated) ? [decorated] : [])].map((node) => ({ node, depth }));
  });
}

function depthReadBy(project: Project, tsconfig: Tsconfig, call: ts.CallExpression): View["depth"] | undefined {
  const { checker, program } = project;
  const { from, name } = identityOf(checker, call.expression);
  const isUsed = (other: string): boolean => importablesOf(nearestManifest(tsconfig.folder)).includes(other);
  const known = rowsOf(from)
    .flatMap(({ readsTypes }) => readsTypes ?? [])
    .find((one) => (one.by?.includes(name) ?? true) && (one.with === undefined || isUsed(one.with)));
  if (known) return known.depth;
  const transformers = transformersOf(tsconfig);
  if (from !== undefined) return transformers.includes(from) ? "all" : undefined;
  // The project's own transformer fills in the functions that are only declared.
  const callee = transformers.includes(".") && call.typeArguments ? declarationOf(checker, call.expression) : undefined;
  return callee && isAmbient(callee) && !isExternal(program, callee) ? "all" : undefined;
}

/** The packages of the compiler's transformers, whatever they do, and `.` for the project's own. */
function transformersOf({ options }: Tsconfig): string[] {
  const plugins: unknown[] = [options["plugins"]].flat();
  const paths = plugins.map((one) => (isRecord(one) ? one["transform"] : undefined));
  return paths.filter((one) => typeof one === "string").map((one) => (one.startsWith(".") ? "." : packageNameOf(one)));
}

/** Most projects have none, and are spared a look at every call. */
function mayHaveReaders(project: Project, tsconfig: Tsconfig): boolean {
  const readers = FRAMEWORKS.flatMap(({ packages, readsTypes }) => (readsTypes ? packages : []));
  const linked = project.memo.once(packagesLinkedIn, () => unique(project.files.flatMap(packagesLinkedIn)));
  return transformersOf(tsconfig).length > 0 || readers.some((name) => linked.includes(name));
}

function packagesLinkedIn(file: ts.SourceFile): string[] {
  const specifiers = [
    ...[...nodesIn(file, ts.isImportDeclaration), ...nodesIn(file, ts.isExportDeclaration)].map(
      ({ moduleSpecifier }) => moduleSpecifier,
    ),
    ...nodesIn(file, ts.isExternalModuleReference).map(({ expression }) => expression),
  ];
  return specifiers.flatMap((one) => (one && ts.isStringLiteral(one) ? packageNameOf(one.text) : []));
}
