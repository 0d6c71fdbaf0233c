// The types that a generator of schemas or validators is pointed at: by a script, a config file, a call or a comment.
import path from "node:path";
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { isExported } from "../analysis/references.js";
import { descendants, nameOf } from "../analysis/syntax.js";
import { isRecord, unique } from "../base/collections.js";
import { readText } from "../base/files.js";
import { foldersUpFrom, isInside } from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import { globMatcher } from "../workspace/globs.js";
import { importablesOf, manifestIn, type Manifest } from "../workspace/manifest.js";
import { FRAMEWORKS } from "./table.js";

const GENERATORS = FRAMEWORKS.flatMap(({ packages, generates }) => (generates ? packages : []));
const MARKS = FRAMEWORKS.flatMap(({ marks }) => marks ?? []);

export function readByGenerators(project: Project): ts.Node[] {
  const folders = unique(project.files.map(({ fileName }) => project.tsconfigOf(fileName).folder));
  const manifests = unique(folders.flatMap(foldersUpFrom)).flatMap((folder) => manifestIn(folder) ?? []);
  return [
    ...manifests.flatMap((one) => ordersIn(project, one).flatMap((order) => typesNamedBy(project, one.folder, order))),
    ...project.files.filter(({ text }) => MARKS.some((mark) => text.includes(mark))).flatMap(markedIn),
  ];
}

/** Each text that may tell a generator what to read. */
function ordersIn(project: Project, manifest: Manifest): string[] {
  const { scripts } = manifest.fields;
  const commands = Object.values(isRecord(scripts) ? scripts : {})
    .flatMap((script) => String(script).split(/&&|\|\||;/))
    .filter((command) => GENERATORS.some((name) => command.includes(name)));
  const installed = importablesOf(manifest).filter((name) => GENERATORS.includes(name));
  if (installed.length === 0) return commands;
  const files = [...project.files.map(({ fileName }) => fileName), ...project.outsideFiles().map(({ file }) => file)];
  const callers = files.flatMap((file) => {
    const text = isInside(manifest.folder, file) ? (readText(file) ?? "") : "";
    const isOrder = (name: string): boolean =>
      path.basename(file).startsWith(name) || [`"${name}`, `'${name}`].some((start) => text.includes(start));
    return installed.some(isOrder) ? stringsIn(file, text).join(" ") : [];
  });
  return [...commands, ...callers];
}

function stringsIn(file: string, text: string): string[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  return descendants(source, ts.isStringLiteralLike, (node) => !ts.isImportDeclaration(node)).map((one) => one.text);
}

/** The types that the order names. If it names none, all in the files that it names or, for `*`, anywhere. */
function typesNamedBy(project: Project, folder: string, order: string): ts.Node[] {
  const words = order.split(/[\s"'=,]+/);
  const types = project.files.flatMap((file) => nodesIn(file, isTypeDeclaration));
  const named = types.filter((one) => words.includes(nameOf(one) ?? "\0"));
  if (named.length > 0) return named;
  // A path may start anywhere, as in `path.join(__dirname, "../src/api.ts")`.
  const paths = words.filter((word) => /\.[cm]?tsx?$/.test(word)).map((word) => `**/${word.replace(/^[./]+/, "")}`);
  if (paths.length === 0) return words.includes("*") ? types.filter((one) => isExported(project, one)) : [];
  const isNamed = globMatcher(folder, paths);
  return types.filter((one) => isNamed(one.getSourceFile().fileName));
}

function markedIn(file: ts.SourceFile): ts.Node[] {
  const canBeMarked = (node: ts.Node): node is ts.Node =>
    isTypeDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isClassElement(node) || ts.isTypeElement(node);
  return nodesIn(file, canBeMarked).filter((node) => {
    const comments = file.text.slice(node.pos, node.getStart());
    return MARKS.some((mark) => comments.includes(mark));
  });
}

function isTypeDeclaration(node: ts.Node): node is ts.DeclarationStatement {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node)
  );
}
