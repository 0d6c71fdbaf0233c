// Lets the native compiler check Vue components: the project's own Vue tooling turns each into TypeScript, and its
// source maps lead the errors back.
import { createRequire } from "node:module";
import { cached } from "../../base/collections.js";
import { Lines } from "../../base/lines.js";
import type { ts as Api } from "../../compilers/ts.js";
import type { ProjectRequest, RawDiagnostic, Texts, VirtualCode } from "../protocol.js";
import { disarmedText } from "../texts.js";

interface Code {
  readonly snapshot: Api.IScriptSnapshot;
  readonly mappings: readonly unknown[];
}

interface Plugin {
  createVirtualCode(file: string, language: "vue", snapshot: Api.IScriptSnapshot): unknown;
  readonly typescript: { getServiceScript(root: unknown): { code: Code; extension: string } | undefined };
}

/** The part of @vue/language-core 2.1 and later that is used. */
interface LanguageCore {
  createParsedCommandLine(
    ts: typeof Api,
    host: Api.System,
    tsconfig: string,
  ): { options: object; vueOptions: Record<string, unknown> };
  createGlobalTypesWriter?(vueOptions: object, write: (file: string, text: string) => void): unknown;
  createVueLanguagePlugin(ts: typeof Api, options: object, vueOptions: object, name: (id: string) => string): Plugin;
  shouldReportDiagnostics(data: unknown, source: undefined, code: string): boolean;
  defaultMapperFactory(mappings: readonly unknown[]): {
    toSourceRange(start: number, end: number, loose: boolean, test: (data: unknown) => boolean): Iterable<number[]>;
  };
}

interface Virtual {
  readonly component: string;
  readonly source: Lines;
  readonly name: string;
  readonly generated: Lines;
  readonly mappings: readonly unknown[];
}

const NO_VIRTUAL_CODE: VirtualCode = {
  texts: new Map(),
  nameOf: (file) => file,
  originOf: (name) => name,
  carryBack: (error) => [error],
};

const generators = new Map<string, (texts: Texts) => VirtualCode>();

/** With a Vue tooling that works in another way there is none, and vue-tsc itself must verify each change. */
export function virtualCodeOf(project: ProjectRequest, texts: Texts): VirtualCode {
  const { components, file } = project;
  if (components?.name !== "vue-tsc" || components.home === undefined) return NO_VIRTUAL_CODE;
  const { home, files } = components;
  try {
    return cached(generators, file, () => generator(home, file, files))(texts);
  } catch {
    return NO_VIRTUAL_CODE;
  }
}

function generator(home: string, tsconfig: string, files: readonly string[]): (texts: Texts) => VirtualCode {
  const require = createRequire(`${home}/`);
  const core = require("@vue/language-core") as LanguageCore;
  const ts = require("typescript") as typeof Api;
  const globalTypes = new Map<string, string>();
  const writeFile = (name: string, text: string): void => void globalTypes.set(name, text);
  const { options, vueOptions } = core.createParsedCommandLine(ts, { ...ts.sys, writeFile }, tsconfig);
  if (core.createGlobalTypesWriter) vueOptions["globalTypesPath"] = core.createGlobalTypesWriter(vueOptions, writeFile);
  const plugin = core.createVueLanguagePlugin(ts, options, vueOptions, (id) => id);
  const latest = new Map<string, Virtual>();

  const generate = (component: string, text: string): Virtual[] => {
    const known = latest.get(component);
    if (known?.source.text === text) return [known];
    const root = plugin.createVirtualCode(component, "vue", ts.ScriptSnapshot.fromString(text));
    const script = plugin.typescript.getServiceScript(root);
    if (script === undefined) return [];
    const { snapshot, mappings } = script.code;
    const generated = new Lines(snapshot.getText(0, snapshot.getLength()));
    const virtual = { component, source: new Lines(text), name: component + script.extension, generated, mappings };
    latest.set(component, virtual);
    return [virtual];
  };
  return (texts) => {
    const all = files.flatMap((file) => generate(file, disarmedText(file, texts) ?? ""));
    const byName = new Map(all.map((one) => [one.name, one]));
    return {
      texts: new Map([...globalTypes, ...all.map(({ name, generated }) => [name, generated.text] as const)]),
      nameOf: (file) => latest.get(file)?.name ?? file,
      originOf: (name) => byName.get(name)?.component ?? name,
      carryBack: (error) => {
        const virtual = byName.get(error.file);
        return virtual ? carriedBack(core, virtual, error) : [error];
      },
    };
  };
}

function carriedBack(core: LanguageCore, virtual: Virtual, error: RawDiagnostic): RawDiagnostic[] {
  const from = virtual.generated.startOf(error.line) + error.column;
  const isReported = (data: unknown): boolean => core.shouldReportDiagnostics(data, undefined, String(error.code));
  const [range] = core
    .defaultMapperFactory(virtual.mappings)
    .toSourceRange(from, from + error.length, true, isReported);
  const [start, end] = range ?? [];
  if (start === undefined || end === undefined) return [];
  const line = virtual.source.lineAt(start);
  return [
    { ...error, file: virtual.component, line, column: start - virtual.source.startOf(line), length: end - start },
  ];
}
