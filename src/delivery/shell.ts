// Runs the user's own commands.
import { execa } from "execa";
import { shellWord } from "../base/words.js";
import { asVariables, lacksProgram } from "./windows-shell.js";

const OUTPUT_KEPT = 500_000;
const OUTPUT_SHOWN = 4000;
const IS_WINDOWS = process.platform === "win32";
/** Keeps a command line within what every system takes. */
const MOST_FILES = IS_WINDOWS ? 50 : 500;
const NOT_FOUND = 127;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface CommandResult {
  readonly passed: boolean;
  /** True if the shell could not find the program. */
  readonly isMissing: boolean;
  readonly timedOut: boolean;
  readonly seconds: number;
  /** The end of what it printed. */
  readonly output: string;
}

export class CommandFailed extends Error {
  readonly output: string;

  constructor(message: string, output: string) {
    super(message);
    this.output = output.slice(-OUTPUT_SHOWN);
  }
}

/** Runs it with the files as further arguments, in batches if they are many. */
export async function runOnFiles(command: string, cwd: string, files: readonly string[]): Promise<CommandResult> {
  const names = files.slice(0, MOST_FILES).map((file) => (file.startsWith("-") ? `./${file}` : file));
  const { words, env } = IS_WINDOWS ? asVariables(names) : { words: names.map(shellWord), env: {} };
  const result = await runCommand([command, ...words].join(" "), cwd, undefined, env);
  if (files.length <= MOST_FILES) return result;
  const rest = await runOnFiles(command, cwd, files.slice(MOST_FILES));
  return result.passed ? rest : result;
}

/**
 * The command is the user's own shell code, and finds the project's programs as a package script does. It has a process
 * group of its own, so that all that it has started ends with it.
 */
export async function runCommand(
  command: string,
  cwd: string,
  mostSeconds?: number,
  env: Readonly<Record<string, string>> = {},
): Promise<CommandResult> {
  const child = execa(command, {
    cwd,
    env,
    shell: true,
    preferLocal: true,
    detached: !IS_WINDOWS,
    stdin: "ignore",
    all: true,
    buffer: false,
    reject: false,
    ...(mostSeconds !== undefined && { timeout: Math.ceil(mostSeconds * 1000), killSignal: "SIGKILL" }),
  });
  let output = "";
  child.all.setEncoding("utf8").on("data", (chunk: string) => (output = (output + chunk).slice(-OUTPUT_KEPT)));
  const endGroup = (): void => killGroup(child.pid);
  const interrupt = (signal: NodeJS.Signals): void => {
    endGroup();
    for (const one of SIGNALS) process.off(one, interrupt);
    // A phase that is being written has a listener of its own, which undoes it first.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.prependListener(signal, interrupt);
  child.once("exit", () => {
    endGroup();
    // A daemon that has left the group may hold the pipes open for ever.
    setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), 2000).unref();
  });
  const { exitCode, signal, timedOut, durationMs, shortMessage = "" } = await child;
  for (const one of SIGNALS) process.off(one, interrupt);
  const neverRan = exitCode === undefined && signal === undefined && !timedOut;
  return {
    passed: exitCode === 0 && !timedOut,
    isMissing:
      neverRan || (IS_WINDOWS ? exitCode !== 0 && lacksProgram(command, cwd, process.env) : exitCode === NOT_FOUND),
    timedOut,
    seconds: durationMs / 1000,
    output: neverRan ? shortMessage : output,
  };
}

function killGroup(leader: number | undefined): void {
  if (leader === undefined || IS_WINDOWS) return;
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // None of it is left.
  }
}
