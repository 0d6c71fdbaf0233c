// TypeScript 5.9 in this process, so that all fixtures share one warm compiler and its parsed libs.
import { createRequire } from "node:module";
import path from "node:path";
import { COMPILERS } from "./compilers.js";

const ts = createRequire(import.meta.url)(COMPILERS[5.9]);
const libs = new Map();

/** The errors that `tsc -p folder` prints. With `outDir`, it also emits `src` there. */
export function compile(folder, outDir) {
  const output = outDir ? { outDir, rootDir: path.join(folder, "src") } : { noEmit: true };
  const config = ts.getParsedCommandLineOfConfigFile(path.join(folder, "tsconfig.json"), output, ts.sys);
  const host = { ...ts.createCompilerHost(config.options), getCurrentDirectory: () => folder };
  const parse = host.getSourceFile;
  host.getSourceFile = (file, ...rest) => {
    if (!file.startsWith(COMPILERS[5.9])) return parse(file, ...rest);
    if (!libs.has(file)) libs.set(file, parse(file, ...rest));
    return libs.get(file);
  };
  const program = ts.createProgram({ rootNames: config.fileNames, options: config.options, host });
  const errors = [...config.errors, ...ts.getPreEmitDiagnostics(program)];
  program.emit();
  return errors.map((error) => ts.formatDiagnostic(error, host).split("\n")[0]);
}
