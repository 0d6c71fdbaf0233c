// Who loads a module, and how.
import path from "node:path";
import { isModuleLink, LoadOrder, type ModuleLink } from "../../src/analysis/load-order.js";
import { nodesIn } from "../../src/analysis/node-index.js";
import type { Project } from "../../src/analysis/project.js";
import { ts } from "../../src/compilers/ts.js";
import { barrierAt } from "../transform.js";

/** Every statement that imports the file. Undefined if code that cannot be seen or edited may load it too. */
export function importersOf(project: Project, file: ts.SourceFile): ModuleLink[] | undefined {
  if (project.isPublished(file.fileName) || project.singleFile !== undefined) return undefined;
  const { name, dir } = path.posix.parse(file.fileName);
  const stem = name === "index" ? path.posix.basename(dir) : name;
  const words = stem.match(/[\p{ID_Continue}$]+/gu) ?? [];
  if (project.outsideFiles().some(({ mentions }) => words.every(mentions))) return undefined;

  const { checker } = project;
  const module = checker.getSymbolAtLocation(file);
  const links: ModuleLink[] = [];
  for (const literal of project.files.flatMap((one) => nodesIn(one, ts.isStringLiteral))) {
    const { parent, text } = literal;
    const link = ts.isExternalModuleReference(parent) ? parent.parent : parent;
    const isTypeImport = ts.isLiteralTypeNode(parent) && ts.isImportTypeNode(parent.parent);
    // `require("./a")`, `import("./a")` and `jest.mock("./a")`.
    if (
      ts.isCallExpression(parent) &&
      text.includes("/") &&
      [name, stem].includes(text.replace(/^.*\/|\.[cm]?[jt]sx?$/g, ""))
    )
      return undefined;
    if (!isModuleLink(link) && !isTypeImport) continue;
    if (module === undefined || !(checker.getSymbolAtLocation(literal)?.declarations ?? []).includes(file)) continue;
    if (!isModuleLink(link) || barrierAt(project, link) || !project.siteFiles.includes(link.getSourceFile()))
      return undefined;
    links.push(link);
  }
  return links;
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
