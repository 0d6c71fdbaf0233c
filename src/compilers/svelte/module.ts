// A Svelte component as a module, for the analysis and the native compiler. Its scripts stay where they are in the file,
// so that an edit needs no mapping. Its markup and the names that Svelte declares follow them.
import { cached, lastAtMost, unique } from "../../base/collections.js";
import { scriptsOnly } from "../components.js";
import { syntaxErrorsOf, ts } from "../ts.js";
import { MARKUP_DECLARATIONS, markupStatements, type Piece, type Range } from "./markup.js";
import { attributeOf, isModuleScript, svelteScripts, type Block } from "./scripts.js";

export interface SvelteModule {
  readonly text: string;
  /** The place in the markup that a position after the scripts stands for. Undefined if it is in scaffolding. */
  readonly inMarkup: (position: number) => number | undefined;
}

const SVELTE_DECLARATIONS = `declare const $$props: any, $$restProps: any, $$slots: any;
type $$Generic<T = any> = T;
type __Value<S> = S extends { subscribe(run: (value: infer V) => any, ...rest: any[]): any } ? V : any;
declare const __component: any;
type __component = any;
export default __component;
type __Svelte = typeof import("svelte");`;

const known = new Map<string, { readonly source: string; readonly module: SvelteModule }>();

export function svelteModule(file: string, source: string): SvelteModule {
  if (known.get(file)?.source !== source) known.delete(file);
  return cached(known, file, () => ({ source, module: moduleOf(file, source) })).module;
}

function moduleOf(file: string, source: string): SvelteModule {
  const component = svelteScripts(source);
  const code = scriptsOnly(source, component);
  const script = parsed(code);
  const instance = component.scripts.find((block) => !isModuleScript(block));
  const children = importedComponents(script);
  const textOf = (piece: Piece): string => (typeof piece === "string" ? piece : source.slice(piece.start, piece.end));
  const written = markupStatements(file, source, (tag) => children.has(tag));
  const parses = written && syntaxErrorsOf(parsed(`async function f() {${written.map(textOf).join("")}}`)).length === 0;
  const declared = declaredNames(script);
  const markup = parses ? written : namesInUnparsed(source, code, declared);

  const reactive = reactiveDeclarations(script, declared);
  const stores = storesIn(parsed(`${code}\n${markup.map(textOf).join("")}`), [...declared, ...reactive.names]);
  const props = instance ? exportedProps(script, instance) : [];
  const opening = `${code}\n;async function __markup() {\n`;
  const closing = [
    // A parent sets the props, and a store is needed as a value.
    ...props.map((name) => `${name} = __any;`),
    ...stores.map((name) => `__use(${name});`),
    "}",
    ...reactive.statements,
    ...stores.map((name) => `declare var $${name}: __Value<typeof ${name}>;`),
    ...[...children].map(([tag, from]) => `declare const __propsOf${tag}: typeof import(${from}).__props;`),
    ...(instance ? genericsOf(instance) : []),
    `export declare function __props(props: Partial<${propsTypeOf(script, props)}> & Record<string, any>): void;`,
    MARKUP_DECLARATIONS,
    SVELTE_DECLARATIONS,
  ];

  let end = opening.length;
  const stretches = markup.map((piece) => ({ piece, start: (end += textOf(piece).length) - textOf(piece).length }));
  const inMarkup = (position: number): number | undefined => {
    const index = position < end ? lastAtMost(stretches, position, ({ start }) => start) : -1;
    const { piece, start = 0 } = stretches[index] ?? {};
    if (typeof piece === "object") return piece.start + position - start;
    // An error about a value in brackets begins just before it.
    const next = stretches[index + 1];
    return typeof next?.piece === "object" && next.start === position + 1 ? next.piece.start : undefined;
  };
  return { text: opening + markup.map(textOf).join("") + closing.join("\n"), inMarkup };
}

function parsed(code: string): ts.SourceFile {
  return ts.createSourceFile("component.ts", code, ts.ScriptTarget.Latest, true);
}

/** Markup in another language, such as Pug, may use each name that occurs in it. */
function namesInUnparsed(source: string, code: string, declared: readonly string[]): Piece[] {
  const words = [...source.matchAll(/[\w$]+/g)].flatMap(({ index, 0: word }) => (code[index] === " " ? word : []));
  return unique(words)
    .filter((word) => declared.includes(word.replace(/^\$/, "")))
    .map((word) => `__use(${word});\n`);
}

function namesIn(node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (
    ts.isObjectBindingPattern(node) ||
    ts.isArrayBindingPattern(node) ||
    ts.isNamedImports(node) ||
    ts.isArrayLiteralExpression(node)
  )
    return [...node.elements].flatMap(namesIn);
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap(namesIn);
  if (ts.isPropertyAssignment(node)) return namesIn(node.initializer);
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return namesIn(node.expression);
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesIn);
  if (ts.isImportDeclaration(node))
    return [node.importClause?.name, node.importClause?.namedBindings].flatMap((one) => (one ? namesIn(one) : []));
  const name = ts.isExpression(node) ? undefined : (node as { name?: ts.Node }).name;
  return name ? namesIn(name) : [];
}

function declaredNames({ statements }: ts.SourceFile): string[] {
  return statements.flatMap(namesIn);
}

/** `$: total = a + b` declares `total`, unless the script does. */
function reactiveDeclarations(
  script: ts.SourceFile,
  declared: readonly string[],
): { names: string[]; statements: string[] } {
  const names: string[] = [];
  const statements = script.statements.filter(ts.isLabeledStatement).flatMap(({ label, statement }) => {
    if (label.text !== "$" || !ts.isExpressionStatement(statement)) return [];
    const { expression } = statement;
    const assignment = ts.isParenthesizedExpression(expression) ? expression.expression : expression;
    if (!ts.isBinaryExpression(assignment) || assignment.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return [];
    const targets = namesIn(assignment.left);
    const fresh = targets.filter((name) => !declared.includes(name) && !names.includes(name) && !name.startsWith("$"));
    names.push(...fresh);
    if (fresh.length === 0) return [];
    return fresh.length === targets.length
      ? `var ${assignment.getText()};`
      : `declare var ${fresh.join(": any, ")}: any;`;
  });
  return { names, statements };
}

/** `$count` is the value of the store `count`. One that is called is a rune, if there is a rune of its name. */
function storesIn(all: ts.SourceFile, declared: readonly string[]): string[] {
  const uses: ts.Identifier[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node) && node.text.startsWith("$") && declared.includes(node.text.slice(1))) uses.push(node);
    ts.forEachChild(node, visit);
  };
  visit(all);
  const isRune = ({ text, parent }: ts.Identifier): boolean =>
    /^\$(state|derived|effect|props|bindable|inspect|host)$/.test(text) &&
    (ts.isCallExpression(parent) ||
      (ts.isPropertyAccessExpression(parent) && /^(raw|by|pre|id|snapshot)$/.test(parent.name.text)));
  const runes = uses.filter(isRune).map(({ text }) => text);
  return unique(
    uses.filter(({ text }) => !runes.includes(text) && !declared.includes(text)).map(({ text }) => text.slice(1)),
  );
}

/** By tag, the quoted specifier of each component that is imported from its own file. */
function importedComponents({ statements }: ts.SourceFile): Map<string, string> {
  return new Map(
    statements.filter(ts.isImportDeclaration).flatMap(({ importClause, moduleSpecifier }): [string, string][] => {
      const from = moduleSpecifier.getText();
      return importClause?.name && from.slice(0, -1).endsWith(".svelte") ? [[importClause.name.text, from]] : [];
    }),
  );
}

function exportedProps({ statements }: ts.SourceFile, { start, end }: Range): string[] {
  return statements
    .filter(ts.isVariableStatement)
    .filter((one) => start < one.end && one.end <= end && !(one.declarationList.flags & ts.NodeFlags.Const))
    .filter(({ modifiers }) => modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword))
    .flatMap(namesIn);
}

function propsTypeOf({ statements }: ts.SourceFile, exported: readonly string[]): string {
  const stated = statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations])
    .find(({ initializer: value }) => value && ts.isCallExpression(value) && value.expression.getText() === "$props");
  if (stated?.type)
    return ts.isTypeReferenceNode(stated.type) && !stated.type.typeArguments ? stated.type.getText() : "{}";
  return `{ ${exported.map((name) => `${name}: typeof ${name}`).join("; ")} }`;
}

/** Each type parameter stands for its constraint. */
function genericsOf(instance: Block): string[] {
  const [fn] = parsed(`function f<${attributeOf(instance, "generics") ?? ""}>() {}`).statements;
  const parameters = fn && ts.isFunctionDeclaration(fn) ? (fn.typeParameters ?? []) : [];
  return parameters.map(({ name, constraint }) => `type ${name.text} = ${constraint?.getText() ?? "any"};`);
}
