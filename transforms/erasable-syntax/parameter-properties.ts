// `constructor(private size: number)` becomes a field, a plain parameter and an assignment.
import type { Project } from "../../src/analysis/project.js";
import { bare, isIdentifierName, isNullishLiteral, nameOf } from "../../src/analysis/syntax.js";
import { errorsIn } from "../../src/analysis/variants.js";
import { lazy } from "../../src/base/collections.js";
import { Code } from "../../src/base/diagnostics.js";
import { indentAt } from "../../src/base/lines.js";
import { listSome } from "../../src/base/words.js";
import { ts } from "../../src/compilers/ts.js";
import { annotate } from "../../src/editing/annotate.js";
import { placeOf, type Fault, type Skip } from "../../src/editing/change.js";
import { Draft } from "../../src/editing/draft.js";
import { reindent } from "../../src/editing/indentation.js";
import { decoratorNamesOf } from "../../src/frameworks/decorators.js";
import { isNamedFor } from "../../src/frameworks/identity.js";
import { barrierAt } from "../../src/transform/transform.js";
import { addFields, addStatements, bodyIndentOf, takeDocs, type Field } from "./class-layout.js";
import { INFERRED, typeOfField, typeOfParameter } from "./field-types.js";
import { movesIn, obstacleToMoving, type Initialised } from "./initialisers.js";
import { skip } from "./reasons.js";
import type { Step } from "./rounds.js";
import { isProperty } from "./sites.js";

export function convertProperty(project: Project, parameter: ts.ParameterDeclaration): Step | Skip[] | undefined {
  const constructor = parameter.parent;
  if (!ts.isConstructorDeclaration(constructor) || constructor.body === undefined) return undefined;
  const properties = constructor.parameters.filter(isProperty);
  const open = properties.filter((one) => barrierAt(project, one) === undefined);
  if (parameter !== open[0]) return undefined;
  const outcome = convertAll(project, constructor, constructor.body, properties);
  return "reason" in outcome ? open.map((one) => ({ ...outcome, ...placeOf(one) })) : outcome;
}

function convertAll(
  project: Project,
  constructor: ts.ConstructorDeclaration,
  body: ts.Block,
  properties: readonly ts.ParameterDeclaration[],
): Step | Skip {
  if (isInjected(project, constructor)) return skip(constructor, "injection");
  const { moved, overtaking } = movesIn(project, constructor.parent);
  // One that stayed a parameter property would be stored before the others.
  const barrier = [...properties, ...moved].flatMap((one) => barrierAt(project, one) ?? [])[0];
  if (barrier) return barrier;
  const superCall = body.statements.find(isSuperCall);
  const isDerived = constructor.parent.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (isDerived && superCall === undefined) return skip(constructor, "nested-super");

  const draft = new Draft(project);
  const fields: Field[] = [];
  const statements: string[] = [];
  for (const property of properties) {
    const type = typeOfParameter(draft, property, constructor);
    if (type === undefined) return skip(constructor, "field-type", `See \`${nameOf(property)}\`.`);
    fields.push(takeField(draft, property, type));
    statements.push(`this.${nameOf(property)} = ${nameOf(property)}`);
  }
  for (const field of moved) {
    const obstacle = obstacleToMoving(project, field, constructor);
    if (obstacle) return skip(constructor, "field-order", `The field \`${field.name.getText()}\` ${obstacle}.`);
    const statement = takeInitialiser(draft, field, constructor);
    if (statement === undefined) return skip(constructor, "field-type", `See \`${field.name.getText()}\`.`);
    statements.push(statement);
  }
  addFields(draft, constructor.parent, fields);
  const position = addStatements(draft, body, superCall, statements);
  if (overtaking.length > 0) {
    const names = listSome(overtaking.map(({ name }) => name.getText()));
    draft.changesBehaviour(
      constructor,
      `The functions in ${names} now come before the other keys of an instance. No code was found that lists its keys.`,
    );
  }

  // An error that `strict` finds in an initialiser moves with it, and is not new.
  const known = lazy(() => errorsIn(project.checker, body.getSourceFile(), moved).map(({ code }) => code));
  // A field that starts as null is an implicit `any` today, and `strict` is right to say so.
  const startsAbsent = [...properties, ...moved].some(
    (one) => !one.type && one.initializer && isNullishLiteral(one.initializer),
  );
  const reveals = (fault: Fault): boolean =>
    (fault.code === Code.MemberImplicitlyAny && startsAbsent) ||
    (fault.position === position && known().includes(fault.code));
  return { ...draft.finish(properties, { reveals }), covers: moved.map(({ initializer }) => initializer) };
}

function isInjected(project: Project, constructor: ts.ConstructorDeclaration): boolean {
  if (constructor.parameters.some((parameter) => ts.getDecorators(parameter))) return true;
  const { options } = project.tsconfigOf(constructor.getSourceFile().fileName);
  return decoratorNamesOf(project.checker, constructor.parent).some(
    (one) => options.emitDecoratorMetadata || isNamedFor(one, "injects"),
  );
}

function isSuperCall(statement: ts.Statement): statement is ts.ExpressionStatement {
  const call = ts.isExpressionStatement(statement) ? bare(statement.expression) : undefined;
  return call !== undefined && ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.SuperKeyword;
}

function takeField(draft: Draft, parameter: ts.ParameterDeclaration, type: string): Field {
  const { text } = parameter.getSourceFile();
  const modifiers = ts.getModifiers(parameter) ?? [];
  for (const modifier of modifiers) {
    const gap = text.slice(modifier.end, parameter.end).search(/\S/);
    draft.splice(parameter, modifier.getStart(), modifier.end + gap, "");
  }
  const name = `${parameter.name.getText()}${parameter.questionToken ? "?" : ""}`;
  return {
    docs: takeDocs(draft, parameter),
    code: [...modifiers.map((one) => one.getText()), type === INFERRED ? name : `${name}: ${type}`].join(" "),
    indent: indentAt(text, parameter.getStart()),
  };
}

/** Leaves the field's declaration, and gives the statement that sets it. */
function takeInitialiser(draft: Draft, field: Initialised, constructor: ts.ConstructorDeclaration): string | undefined {
  const file = field.getSourceFile();
  const { name, initializer } = field;
  const value = new Draft(draft.project);
  const type = field.type ? INFERRED : typeOfField(draft, value, field, constructor);
  if (type === undefined) return undefined;
  if (type !== INFERRED) annotate(draft, field, type);
  const start = (field.type ?? field.questionToken ?? name).end;
  draft.splice(field, start, initializer.end, "");

  const range = { pos: start, end: initializer.end };
  const stripped = value.finish([]).edits;
  const layout = new Draft(draft.project);
  reindent(layout, file, range, indentAt(file.text, name.getStart()), bodyIndentOf(draft, constructor));
  for (const edit of layout.finish([]).edits)
    if (!stripped.some((one) => one.start <= edit.start && edit.start < one.end))
      value.splice(field, edit.start, edit.end, edit.text);
  const isNamed = ts.isMemberName(name) || isIdentifierName(nameOf(field) ?? "");
  return `this${isNamed ? `.${nameOf(field)}` : `[${name.getText()}]`}${value.render(field, start, initializer.end)}`;
}
