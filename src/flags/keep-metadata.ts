// Under `strictNullChecks` the metadata of `string | null` is Object, where it was String, and an ORM or an injector then
// fails at start-up. So before that flag goes on, the type is stated.
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { isDecorated } from "../analysis/syntax.js";
import { hasFlags, mayBeAbsent, presentMembersOf, targetOf, valueParameters } from "../analysis/types.js";
import { unique } from "../base/collections.js";
import { indentAt, opensLine } from "../base/lines.js";
import { isOn } from "../compilers/flags.js";
import { ts } from "../compilers/ts.js";
import type { Change } from "../editing/change.js";
import { Draft } from "../editing/draft.js";
import { argumentsOf, decoratorsOf } from "../frameworks/decorators.js";
import { readersOf } from "../frameworks/metadata-readers.js";

const { TypeFlags } = ts;
const PRIMITIVES = [
  [TypeFlags.StringLike, "String"],
  [TypeFlags.NumberLike, "Number"],
  [TypeFlags.BooleanLike, "Boolean"],
  [TypeFlags.ESSymbolLike, "Symbol"],
] as const;

/** What cannot be stated is left to the comparison of emitted code, which lists it. */
export function keepMetadata(project: Project): Change[] {
  const files = project.files.filter(({ fileName }) => {
    const { options } = project.tsconfigOf(fileName);
    return options.emitDecoratorMetadata && !isOn(options, "strictNullChecks") && !project.protectionOf(fileName);
  });
  const members = files.flatMap((file) => nodesIn(file, ts.isClassElement)).filter(isDecorated);
  return members.flatMap((member) => {
    const draft = new Draft(project);
    if (ts.isPropertyDeclaration(member) && wouldChange(project.checker, member.type)) keepFieldType(draft, member);
    else if (ts.isMethodDeclaration(member) || ts.isConstructorDeclaration(member)) keepParameterTypes(draft, member);
    return draft.isEmpty ? [] : draft.finish([]);
  });
}

/** Keeps what the readers of a field's metadata see, should its type admit null. False if that cannot be done. */
export function keepFieldType(draft: Draft, field: ts.PropertyDeclaration): boolean {
  const { project } = draft;
  const value = metadataOf(project.checker, field.type);
  if (value === "Object") return true;
  const readers = readersOf(project, field);
  if (readers === undefined) return setByHand(draft, field, "design:type", value);
  for (const reader of readers) addOption(draft, reader, `type: ${value}`);
  return true;
}

function keepParameterTypes(draft: Draft, fn: ts.MethodDeclaration | ts.ConstructorDeclaration): void {
  const { checker } = draft.project;
  const types = valueParameters(fn).map(({ type }) => type);
  if (fn.body === undefined || !types.some((type) => wouldChange(checker, type))) return;
  const values = types.map((type) => metadataOf(checker, type));
  setByHand(draft, ts.isConstructorDeclaration(fn) ? fn.parent : fn, "design:paramtypes", `[${values.join(", ")}]`);
}

function wouldChange(checker: ts.TypeChecker, type: ts.TypeNode | undefined): boolean {
  return type !== undefined && mayBeAbsent(checker.getTypeFromTypeNode(type)) && metadataOf(checker, type) !== "Object";
}

/** What the compiler records for a type while it takes no notice of null and undefined. */
function metadataOf(checker: ts.TypeChecker, node: ts.TypeNode | undefined): string {
  if (node === undefined) return "Object";
  const written = (ts.isUnionTypeNode(node) ? [...node.types] : [node]).filter(ts.isTypeReferenceNode);
  const values = presentMembersOf(checker.getTypeFromTypeNode(node)).map((type) => {
    const primitive = PRIMITIVES.find(([flags]) => hasFlags(type, flags))?.[1];
    if (primitive) return primitive;
    if (checker.isArrayType(type) || checker.isTupleType(type)) return "Array";
    if (type.getCallSignatures().length > 0) return "Function";
    const isClass = ({ typeName }: ts.TypeReferenceNode): boolean => {
      const symbol = targetOf(checker, ts.isQualifiedName(typeName) ? typeName.right : typeName);
      return symbol !== undefined && symbol === type.getSymbol() && (symbol.flags & ts.SymbolFlags.Value) !== 0;
    };
    return written.find(isClass)?.typeName.getText() ?? "Object";
  });
  const [only = "Object", other] = unique(values);
  return other === undefined ? only : "Object";
}

function addOption(draft: Draft, decorator: ts.Decorator, option: string): void {
  const [options] = argumentsOf(decorator);
  const { padding, newline } = draft.style(decorator);
  const first = options && ts.isObjectLiteralExpression(options) ? options.properties[0] : undefined;
  const whole = `{${padding}${option}${padding}}`;
  if (options === undefined) return draft.splice(decorator, decorator.end - 1, decorator.end - 1, whole);
  if (first === undefined) return draft.replace(options, whole);
  const { text } = decorator.getSourceFile();
  const at = first.getStart();
  draft.splice(decorator, at, at, `${option},${opensLine(text, at) ? newline + indentAt(text, at) : " "}`);
}

/** Decorators run from the last to the first, so the last one sets the key before any other reads it. */
function setByHand(draft: Draft, holder: ts.Node, key: string, value: string): boolean {
  const { checker } = draft.project;
  const reflect = checker.resolveName("Reflect", undefined, ts.SymbolFlags.Value, false);
  const decorators = decoratorsOf(holder);
  if (decorators.flatMap(argumentsOf).some((one) => ts.isStringLiteralLike(one) && one.text === key)) return true;
  if (reflect === undefined || !checker.getTypeOfSymbol(reflect).getProperty("metadata")) return false;
  const { text } = holder.getSourceFile();
  const start = (decorators.at(-1) ?? holder).getStart();
  const hasOwnLine =
    opensLine(text, start) && (decorators.length === 0 || /^\s*?[\r\n]/.test(text.slice(decorators.at(-1)?.end)));
  const gap = hasOwnLine ? draft.style(holder).newline + indentAt(text, start) : " ";
  const decorator = `@Reflect.metadata(${draft.string(holder, key)}, ${value})`;
  const at = decorators.at(-1)?.end ?? start;
  draft.splice(holder, at, at, decorators.length > 0 ? gap + decorator : decorator + gap);
  return true;
}
