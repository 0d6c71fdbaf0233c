// Nest's compiler plugins write an API's schema from the types in certain files, with or without decorators. They
// know `string` and enums, and describe a brand or a union of literals as an object.
import path from "node:path";
import { parse } from "jsonc-parser";
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { descendants, hasModifier } from "../analysis/syntax.js";
import { presentMembersOf, typeArgumentsOf } from "../analysis/types.js";
import { isRecord } from "../base/collections.js";
import { readText } from "../base/files.js";
import { foldersUpFrom } from "../base/paths.js";
import { ts } from "../compilers/ts.js";

interface Suffixes {
  readonly models: readonly string[];
  readonly controllers: readonly string[];
}

/** A type that the schema is written from, without its arrays, promises and absent values. */
export interface SchemaType {
  readonly declaration: ts.Node;
  readonly type: ts.Type;
}

const NEST_CONFIGS = ["nest-cli.json", ".nest-cli.json", ".nestcli.json", "nest.json"];
/** Builds that do without Nest's command line load a plugin by its path. */
const BUILD_CONFIGS = ["project.json", "webpack.config.js", "webpack.config.cjs", "webpack.config.ts"];
const WRAPPERS = /^(Array|ReadonlyArray|Promise|Observable)$/;

/** `checker` is that of the program which `file` belongs to. */
export function schemaTypesIn(project: Project, checker: ts.TypeChecker, file: ts.SourceFile): SchemaType[] {
  return schemaDeclarationsIn(project, file).flatMap((declaration) => {
    const type = ts.isMethodDeclaration(declaration)
      ? checker.getSignatureFromDeclaration(declaration)?.getReturnType()
      : checker.getTypeAtLocation(declaration);
    return (type ? unwrapped(checker, type) : []).map((one) => ({ declaration, type: one }));
  });
}

/** The properties of models, and the routes of controllers with their parameters. */
export function schemaDeclarationsIn(project: Project, file: ts.SourceFile): ts.Node[] {
  const plugins = foldersUpFrom(path.dirname(file.fileName)).flatMap((folder) =>
    project.memo.oncePer(pluginsIn, folder, () => pluginsIn(folder)),
  );
  const matches = (suffixes: readonly string[]): boolean => suffixes.some((suffix) => file.fileName.includes(suffix));
  const properties = plugins.some(({ models }) => matches(models)) ? propertiesIn(file) : [];
  const routes = plugins.some(({ controllers }) => matches(controllers))
    ? nodesIn(file, ts.isMethodDeclaration).filter((method) => ts.getDecorators(method) !== undefined)
    : [];
  return [...properties, ...routes, ...routes.flatMap(({ parameters }) => parameters)];
}

function propertiesIn(file: ts.SourceFile): ts.Node[] {
  const fields = [
    ...nodesIn(file, ts.isPropertyDeclaration).filter((one) => !hasModifier(one, ts.SyntaxKind.StaticKeyword)),
    ...nodesIn(file, ts.isParameter).filter((one) => ts.isParameterPropertyDeclaration(one, one.parent)),
  ];
  return fields.flatMap((field) => [field, ...descendants(field, ts.isPropertySignature)]);
}

function unwrapped(checker: ts.TypeChecker, type: ts.Type, depth = 0): ts.Type[] {
  return presentMembersOf(type).flatMap((one) => {
    const [inner] = depth < 4 && WRAPPERS.test(one.getSymbol()?.name ?? "") ? typeArgumentsOf(checker, one) : [];
    return inner ? unwrapped(checker, inner, depth + 1) : [one];
  });
}

function pluginsIn(folder: string): Suffixes[] {
  const listed = NEST_CONFIGS.flatMap((name) => listedPlugins(parse(readText(`${folder}/${name}`) ?? "")));
  const loaded = BUILD_CONFIGS.flatMap((name) => readText(`${folder}/${name}`)?.match(/@nestjs\/\w+\/plugin/g) ?? []);
  return [...listed, ...loaded].flatMap((plugin) => suffixesOf(plugin) ?? []);
}

function listedPlugins(config: unknown): unknown[] {
  if (!isRecord(config)) return [];
  const { compilerOptions, projects } = config;
  const own: unknown = isRecord(compilerOptions) ? (compilerOptions["plugins"] ?? []) : [];
  return [...[own].flat(), ...Object.values(isRecord(projects) ? projects : {}).flatMap(listedPlugins)];
}

function suffixesOf(plugin: unknown): Suffixes | undefined {
  const name = isRecord(plugin) ? plugin["name"] : plugin;
  const options = isRecord(plugin) && isRecord(plugin["options"]) ? plugin["options"] : {};
  const option = (key: string, defaults: readonly string[]): string[] =>
    [options[key] ?? defaults].flat().filter((one) => typeof one === "string");
  if (typeof name !== "string") return undefined;
  if (name.startsWith("@nestjs/graphql"))
    return {
      models: option("typeFileNameSuffix", [".input.ts", ".args.ts", ".entity.ts", ".model.ts"]),
      controllers: [],
    };
  if (!name.startsWith("@nestjs/swagger")) return undefined;
  return {
    models: option("dtoFileNameSuffix", [".dto.ts", ".entity.ts"]),
    controllers: option("controllerFileNameSuffix", [".controller.ts"]),
  };
}
