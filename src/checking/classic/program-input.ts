import { unique } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { overlayHost } from "../../compilers/overlay-host.js";
import type { ts as Api } from "../../compilers/ts.js";
import type { ProjectRequest, Texts } from "../protocol.js";
import { exactText } from "../texts.js";
import type { ParseCache } from "./parse-cache.js";

/** What tsc would make its program from, were the overlay on disk. The compiler reads the tsconfig for itself. */
export function programInput(
  ts: typeof Api,
  parsed: ParseCache,
  project: ProjectRequest,
  texts: Texts,
  overrides: Api.CompilerOptions,
): Api.CreateProgramOptions & { host: Api.CompilerHost } {
  const files = {
    ...overlayHost(texts.keys(), (file) => exactText(file, texts)),
    getCurrentDirectory: () => project.folder,
  };
  const config = ts.getParsedCommandLineOfConfigFile(
    project.file,
    { ...project.flags, ...overrides },
    { ...ts.sys, ...files, onUnRecoverableConfigFileDiagnostic: () => undefined },
  );
  if (config === undefined) throw new Error(`cannot read ${project.file}`);
  return {
    rootNames: unique([...config.fileNames, ...project.createdFiles]),
    options: config.options,
    projectReferences: config.projectReferences ?? [],
    // That there are no inputs is judged when the projects are discovered.
    configFileParsingDiagnostics: ts
      .getConfigFileParsingDiagnostics(config)
      .filter(({ code }) => code !== Code.NoInputs),
    host: {
      ...ts.createCompilerHost(config.options),
      ...files,
      getSourceFile: (file, language) => {
        const text = files.readFile(file);
        return text === undefined ? undefined : parsed.get(file, text, language, config.options);
      },
    },
  };
}
