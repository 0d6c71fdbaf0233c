// Runs the user's own commands.
import { spawn } from "node:child_process";
import path from "node:path";
import { foldersUpFrom } from "../base/paths.js";
import { shellWord } from "../base/words.js";

const OUTPUT_KEPT = 4000;
/** Keeps a command line within what every system takes. */
const MOST_FILES = process.platform === "win32" ? 50 : 500;
const NOT_FOUND = 127;

export interface CommandResult {
  readonly passed: boolean;
  /** True if the shell could not find the program. */
  readonly isMissing: boolean;
  /** The end of what it printed. */
  readonly output: string;
}

export class CommandFailed extends Error {
  readonly output: string;

  constructor(message: string, output: string) {
    super(message);
    this.output = output;
  }
}

/** The command is the user's own shell code, and finds the project's programs as a package script does. */
export async function runCommand(command: string, cwd: string, files: readonly string[] = []): Promise<CommandResult> {
  const quoted = files.slice(0, MOST_FILES).map((file) => {
    const name = file.startsWith("-") ? `./${file}` : file;
    return process.platform === "win32" ? `"${name}"` : shellWord(name);
  });
  const result = await runLine([command, ...quoted].join(" "), cwd);
  if (files.length <= MOST_FILES) return result;
  const rest = await runCommand(command, cwd, files.slice(MOST_FILES));
  return result.passed ? rest : result;
}

function runLine(line: string, cwd: string): Promise<CommandResult> {
  const programs = foldersUpFrom(cwd).map((folder) => path.join(folder, "node_modules", ".bin"));
  const env = { ...process.env, PATH: [...programs, process.env["PATH"]].join(path.delimiter) };
  return new Promise((resolve) => {
    let output = "";
    const child = spawn(line, { cwd, env, shell: true, stdio: ["ignore", "pipe", "pipe"] });
    const keep = (chunk: string): string => (output = (output + chunk).slice(-OUTPUT_KEPT));
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", keep);
    child.on("error", (error) => resolve({ passed: false, isMissing: true, output: error.message }));
    child.on("close", (code) => resolve({ passed: code === 0, isMissing: code === NOT_FOUND, output }));
  });
}
