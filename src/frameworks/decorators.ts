// Which decorators read the type that `emitDecoratorMetadata` records, and how to tell them the type instead.
import { nodesIn } from "../analysis/node-index.js";
import { nameOf } from "../analysis/syntax.js";
import { ts } from "../compilers/ts.js";

/** By package and name. A reader takes `type` among its options, and then no longer goes by the metadata. */
const READERS =
  /^(typeorm (Column|PrimaryColumn|ViewColumn)|@nestjs\/swagger ApiProperty(Optional)?|@nestjs\/mongoose Prop)$/;
const INDIFFERENT =
  /^(typeorm (Index|Join(Column|Table)|(Create|Update|Delete)DateColumn|PrimaryGeneratedColumn|RelationId|Generated)|class-transformer Exclude|@nestjs\/swagger ApiHideProperty)$/;

export function decoratorsOf(node: ts.Node): readonly ts.Decorator[] {
  return (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined) ?? [];
}

/** `typeorm Column`, by the file's imports. */
export function identityOf({ expression }: ts.Decorator): string {
  const callee = ts.isCallExpression(expression) ? expression.expression : expression;
  const imported = nodesIn(callee.getSourceFile(), ts.isImportSpecifier).find(
    ({ name }) => name.text === callee.getText(),
  );
  const from = imported?.parent.parent.parent.moduleSpecifier.getText().slice(1, -1) ?? "";
  return `${from} ${(imported?.propertyName ?? callee).getText()}`;
}

export function argumentsOf({ expression }: ts.Decorator): readonly ts.Expression[] {
  return ts.isCallExpression(expression) ? expression.arguments : [];
}

export function optionOf(decorator: ts.Decorator, name: string): ts.Expression | undefined {
  const options = argumentsOf(decorator)
    .filter(ts.isObjectLiteralExpression)
    .flatMap(({ properties }) => [...properties]);
  return options.filter(ts.isPropertyAssignment).find((one) => nameOf(one) === name)?.initializer;
}

/** The decorators that must be told the field's type. Undefined if one may read the metadata whatever it is told. */
export function readersOf(member: ts.Node): ts.Decorator[] | undefined {
  const readers: ts.Decorator[] = [];
  for (const decorator of decoratorsOf(member)) {
    const identity = identityOf(decorator);
    // A relation looks only for a Promise there.
    const isRelation = /^typeorm (One|Many)To(One|Many)$/.test(identity) && !/\bPromise</.test(member.getText());
    if (INDIFFERENT.test(identity) || isRelation) continue;
    const [first, ...others] = argumentsOf(decorator);
    const stated = first && ts.isStringLiteralLike(first) ? first : optionOf(decorator, "type");
    if (!READERS.test(identity) || /hstore/.test(stated?.getText() ?? "")) return undefined;
    if (stated) continue;
    const isPlain =
      first === undefined ||
      (ts.isObjectLiteralExpression(first) &&
        first.properties.every((one) => ts.isPropertyAssignment(one) && nameOf(one) !== "enum"));
    if (!isPlain || others.length > 0) return undefined;
    readers.push(decorator);
  }
  return readers;
}

/** Whether nothing on the member goes by this key of its metadata. */
export function isMetadataUnread(member: ts.Node, key: string): boolean {
  return key === "design:type" && readersOf(member)?.length === 0;
}
