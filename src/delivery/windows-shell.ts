// What differs where cmd.exe is the shell.
import path from "node:path";
import { isFile } from "../base/files.js";

const BUILT_IN = /^(call|cd|chdir|copy|del|dir|echo|exit|for|if|pushd|set|start|type)$/i;

/** cmd.exe expands `%NAME%` even in quotes, but not in the value of a variable. So each file is passed as one. */
export function asVariables(files: readonly string[]): { words: string[]; env: Record<string, string> } {
  const env = Object.fromEntries(files.map((file, index) => [`TS_TIGHTEN_FILE_${index}`, file]));
  return { words: Object.keys(env).map((name) => `"%${name}%"`), env };
}

/** cmd.exe ends with 1 if it finds no program, as the program would if it failed, so it must be looked for. */
export function lacksProgram(command: string, cwd: string, env: NodeJS.ProcessEnv, exists = isFile): boolean {
  const { win32 } = path;
  const [, quoted, plain] = /^\s*(?:"([^"]*)"|([^\s&|<>]+))/.exec(command) ?? [];
  const program = quoted ?? plain ?? "";
  if (BUILT_IN.test(program) || /[%(]/.test(plain ?? "")) return false;
  const parts = win32.resolve(cwd).split(win32.sep);
  const local = parts.map((_, index) => win32.join(...parts.slice(0, index + 1), "node_modules", ".bin"));
  const folders = [cwd, ...local, ...(env["PATH"] ?? "").split(win32.delimiter)];
  const endings = ["", ...(env["PATHEXT"] ?? ".COM;.EXE;.BAT;.CMD").split(win32.delimiter)];
  return !folders.some((folder) => endings.some((ending) => exists(win32.resolve(cwd, folder, program + ending))));
}
