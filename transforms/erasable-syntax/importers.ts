// Who loads a module, and how.
import path from "node:path";
import { isModuleLink, LoadOrder, type ModuleLink } from "../../src/analysis/load-order.js";
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { append } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { barrierAt } from "../../src/transform/transform.js";

interface Loads {
  /** The import statements and import types that lead to each file. */
  readonly byFile: Map<ts.Node, ts.Node[]>;
  /** The last part of each path that is given to a call, as in `require("./a")` or `jest.mock("./a")`. */
  readonly called: Set<string>;
}

function loadsIn(project: Project): Loads {
  return project.memo.once(loadsIn, () => {
    const loads: Loads = { byFile: new Map(), called: new Set() };
    for (const literal of project.files.flatMap((one) => nodesIn(one, ts.isStringLiteral))) {
      const { parent, text } = literal;
      if (ts.isCallExpression(parent) && text.includes("/"))
        loads.called.add(text.replace(/^.*\/|\.[cm]?[jt]sx?$/g, ""));
      const holder = ts.isExternalModuleReference(parent) || ts.isLiteralTypeNode(parent) ? parent.parent : parent;
      if (!isModuleLink(holder) && !ts.isImportTypeNode(holder) && !isDynamicImport(holder)) continue;
      const file = project.checker.getSymbolAtLocation(literal)?.declarations?.find(ts.isSourceFile);
      if (file) append(loads.byFile, file, holder);
    }
    return loads;
  });
}

function isDynamicImport(node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}

/** Whether another file takes types from this one. */
export function isImported(project: Project, file: ts.SourceFile): boolean {
  return loadsIn(project).byFile.has(file);
}

/** Every statement that imports the file. Undefined if code that cannot be seen or edited may load it too. */
export function importersOf(project: Project, file: ts.SourceFile): ModuleLink[] | undefined {
  if (project.isPublished(file.fileName) || project.singleFile !== undefined) return undefined;
  const { name, dir } = path.posix.parse(file.fileName);
  const stem = name === "index" ? path.posix.basename(dir) : name;
  const words = stem.match(/[\p{ID_Continue}$]+/gu) ?? [];
  const { byFile, called } = loadsIn(project);
  if (called.has(name) || called.has(stem) || project.outsideFiles().some(({ mentions }) => words.every(mentions)))
    return undefined;
  const holders = byFile.get(file) ?? [];
  const isOpen = (node: ts.Node): node is ModuleLink =>
    isModuleLink(node) && !barrierAt(project, node) && project.siteFiles.includes(node.getSourceFile());
  return holders.every(isOpen) ? holders : undefined;
}

/** Everything but `tsc` runs an `import` statement before the code above it. */
export function followsCode(project: Project, link: ts.Statement): boolean {
  const order = LoadOrder.of(project);
  return link.getSourceFile().statements.some((one) => one.end <= link.pos && !isModuleLink(one) && order.acts(one));
}

/** Whether the file is a module even without its `import =` and `export =`. */
export function staysModule(project: Project, file: ts.SourceFile): boolean {
  const { module = 0, moduleDetection } = project.tsconfigOf(file.fileName).options;
  const isNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  if (
    file.fileName.endsWith(".cts") ||
    (moduleDetection ?? (isNode && ts.ModuleDetectionKind.Force)) === ts.ModuleDetectionKind.Force
  )
    return true;
  return file.statements.some(
    (one) =>
      ts.isImportDeclaration(one) ||
      (/^export\b/.test(one.getText()) && !(ts.isExportAssignment(one) && one.isExportEquals)),
  );
}

/** Whether the name is one of the globals of CommonJS there. */
export function hasGlobal({ checker }: Project, name: "require" | "module", place: ts.Node): boolean {
  const declaration = checker.resolveName(name, place, ts.SymbolFlags.Value, false)?.valueDeclaration;
  return declaration?.getSourceFile().isDeclarationFile === true;
}
