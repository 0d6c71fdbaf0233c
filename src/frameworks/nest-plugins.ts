// Nest's compiler plugins write an API's schema from the types in certain files, with or without decorators. They
// know `string` and enums, and describe a brand or a union of literals as an object.
import path from "node:path";
import { parse } from "jsonc-parser";
import { nodesIn } from "../analysis/node-index.js";
import type { Project } from "../analysis/project.js";
import { hasModifier } from "../analysis/syntax.js";
import { isRecord } from "../base/collections.js";
import { readText } from "../base/files.js";
import { foldersUpFrom } from "../base/paths.js";
import { ts } from "../compilers/ts.js";
import { packageNameOf } from "../workspace/manifest.js";
import type { Suffixes } from "./framework.js";
import { rowsOf } from "./identity.js";

interface Plugin {
  readonly models: readonly string[];
  readonly controllers: readonly string[];
}

const NEST_CONFIGS = ["nest-cli.json", ".nest-cli.json", ".nestcli.json", "nest.json"];
/** Builds that do without Nest's command line load a plugin by its path. */
const BUILD_CONFIGS = ["project.json", "webpack.config.js", "webpack.config.cjs", "webpack.config.ts"];

/** The properties of models, and the routes of controllers. */
export function readByNestPlugins(project: Project, file: ts.SourceFile): ts.Node[] {
  const plugins = foldersUpFrom(path.dirname(file.fileName)).flatMap((folder) =>
    project.memo.oncePer(pluginsIn, folder, () => pluginsIn(folder)),
  );
  const matches = (suffixes: readonly string[]): boolean => suffixes.some((suffix) => file.fileName.includes(suffix));
  const properties = plugins.some(({ models }) => matches(models)) ? propertiesIn(file) : [];
  const routes = plugins.some(({ controllers }) => matches(controllers))
    ? nodesIn(file, ts.isMethodDeclaration).filter((method) => ts.getDecorators(method) !== undefined)
    : [];
  return [...properties, ...routes];
}

function propertiesIn(file: ts.SourceFile): ts.Node[] {
  return [
    ...nodesIn(file, ts.isPropertyDeclaration).filter((one) => !hasModifier(one, ts.SyntaxKind.StaticKeyword)),
    ...nodesIn(file, ts.isParameter).filter((one) => ts.isParameterPropertyDeclaration(one, one.parent)),
  ];
}

function pluginsIn(folder: string): Plugin[] {
  const listed = NEST_CONFIGS.flatMap((name) => listedPlugins(parse(readText(`${folder}/${name}`) ?? "")));
  const loaded = BUILD_CONFIGS.flatMap((name) => readText(`${folder}/${name}`)?.match(/@nestjs\/\w+\/plugin/g) ?? []);
  return [...listed, ...loaded].flatMap(describePlugin);
}

function listedPlugins(config: unknown): unknown[] {
  if (!isRecord(config)) return [];
  const { compilerOptions, projects } = config;
  const own: unknown = isRecord(compilerOptions) ? (compilerOptions["plugins"] ?? []) : [];
  return [...[own].flat(), ...Object.values(isRecord(projects) ? projects : {}).flatMap(listedPlugins)];
}

function describePlugin(entry: unknown): Plugin[] {
  const name = isRecord(entry) ? entry["name"] : entry;
  const options = isRecord(entry) && isRecord(entry["options"]) ? entry["options"] : {};
  const suffixesOf = (known: Suffixes | undefined): string[] =>
    known ? [options[known.option] ?? known.suffixes].flat().filter((one) => typeof one === "string") : [];
  return rowsOf(typeof name === "string" ? packageNameOf(name) : undefined).flatMap(({ plugin }) =>
    plugin ? { models: suffixesOf(plugin.models), controllers: suffixesOf(plugin.controllers) } : [],
  );
}
