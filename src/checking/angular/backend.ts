// The project's own Angular compiler, through the API that ngc is built on. The command itself would not do: it says
// nothing of templates while the TypeScript has an error, which is most of the time in a migration.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { isDependency } from "../../base/paths.js";
import type { ts as Api } from "../../compilers/ts.js";
import { errorsOf, toRaw } from "../classic/errors.js";
import { ParseCache } from "../classic/parse-cache.js";
import { programInput } from "../classic/program-input.js";
import type { Backend, Emitted, LoadedProgram, ProjectRequest, RawDiagnostic, Texts } from "../protocol.js";

interface NgProgram {
  getTsProgram(): Api.Program;
  getNgOptionDiagnostics(): Api.Diagnostic[];
  getNgStructuralDiagnostics(): Api.Diagnostic[];
  getNgSemanticDiagnostics(): Api.Diagnostic[];
  emit(): unknown;
}

/** The part of @angular/compiler-cli that is used. */
interface CompilerCli {
  readConfiguration(tsconfig: string): { options: Api.CompilerOptions };
  createProgram(input: { rootNames: readonly string[]; options: Api.CompilerOptions; host: object }): NgProgram;
}

/** Files that Angular adds to the program. */
const SHIM = /\.(ngtypecheck|ngfactory|ngsummary)\.ts$|\/__ng_typecheck__\.ts$/;
const JAVASCRIPT_ALONE = {
  noEmit: false,
  noEmitOnError: false,
  sourceMap: false,
  inlineSources: false,
  removeComments: true,
};

export async function angularBackend(home: string): Promise<Backend> {
  const require = createRequire(`${home}/`);
  const cli = (await import(pathToFileURL(require.resolve("@angular/compiler-cli")).href)) as CompilerCli;
  const ts = require("typescript") as typeof Api;
  // Angular writes on the source files that it is given, so only declaration files are kept.
  const parsed = new ParseCache(ts, (source) => source.isDeclarationFile);
  return { load: (project, texts) => load(cli, ts, parsed, project, texts), close: () => undefined };
}

function load(
  cli: CompilerCli,
  ts: typeof Api,
  parsed: ParseCache,
  project: ProjectRequest,
  texts: Texts,
): LoadedProgram {
  const input = programInput(ts, parsed, project, texts, JAVASCRIPT_ALONE);
  const options = { ...cli.readConfiguration(project.file).options, ...input.options };
  const written = new Map<string, Emitted>();
  const host: Api.CompilerHost = {
    ...input.host,
    writeFile: (path, text, _mark, _onError, sources) => {
      const [source] = sources ?? [];
      if (source && /\.[cm]?js$/.test(path) && !SHIM.test(source.fileName))
        written.set(source.fileName, { path, text });
    },
  };
  const angular = cli.createProgram({ rootNames: input.rootNames, options, host });
  const program = angular.getTsProgram();
  const sources = program.getSourceFiles().filter(({ fileName }) => !SHIM.test(fileName));
  return {
    files: sources
      .filter((file) => !isDependency(file.fileName) && !program.isSourceFileDefaultLibrary(file))
      .map(({ fileName }) => fileName),
    errors: () => {
      const { printed, found } = errorsOf(ts, program, project, sources);
      if (printed.some(({ kind }) => kind === "syntax")) return { printed, found };
      const setup = toRaw(ts, "setup", angular.getNgOptionDiagnostics()).map(withOwnCode);
      const templates = toRaw(ts, "template", [
        ...angular.getNgStructuralDiagnostics(),
        ...angular.getNgSemanticDiagnostics(),
      ]).map(withOwnCode);
      const early = [...printed, ...setup];
      return { printed: early.length > 0 ? early : templates, found: [...found, ...setup, ...templates] };
    },
    declarations: () => new Map(),
    javaScript: () => {
      angular.emit();
      return written;
    },
  };
}

/** Angular gives NG8002 as -998002, and names an inline template after its component. */
function withOwnCode(error: RawDiagnostic): RawDiagnostic {
  const file = error.file.replace(/ \(\w+ template\)$/, "");
  return { ...error, file, code: error.code < 0 ? -Number(String(error.code).slice(3)) : error.code };
}
