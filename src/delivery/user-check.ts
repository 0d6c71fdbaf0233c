// The command of `--verify`, with its time limit.
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { figure } from "../base/words.js";
import type { Session } from "../session/session.js";
import { CommandFailed, runCommand, type CommandResult } from "./shell.js";

/** In seconds. */
const FIRST_LIMIT = 3600;
const GRACE = 30;
const SLOWDOWN = 3;
/** A longer one is minified code. */
const LONGEST_LINE = 2000;
const DURATION = /\(?\b[\d.]{1,12} ?m?s\b\)?/g;
const SOURCE_PATH = /[^\s"'`()<>:,]*\.(?:[cm]?[jt]sx?|vue|svelte)\b/g;

export class UserCheck {
  readonly #session: Session;
  readonly #command: string;
  readonly #givenLimit: number | undefined;
  #first: CommandResult | undefined;

  constructor(session: Session, command: string, limit: number | undefined) {
    this.#session = session;
    this.#command = command;
    this.#givenLimit = limit;
  }

  /** In seconds. */
  get limit(): number {
    return this.#givenLimit ?? (this.#first ? Math.ceil(this.#first.seconds * SLOWDOWN + GRACE) : FIRST_LIMIT);
  }

  /** Runs it once before any change. That run sets the time limit, and shows what it prints when all is well. */
  async mustPassAtFirst(): Promise<void> {
    if (this.#first) return;
    const first = await this.run();
    if (!first.passed) {
      const remedy = first.timedOut ? "Turn its watch mode off, or raise --verify-timeout." : "Make it pass first.";
      throw new CommandFailed(
        `--verify ${this.describe(first)} before any change, so nothing was written. ${remedy}`,
        first.output,
      );
    }
    this.#first = first;
  }

  run(detail?: string): Promise<CommandResult> {
    this.#session.report("running --verify", detail);
    return runCommand(this.#command, this.#session.workspace.root, this.limit);
  }

  describe({ timedOut }: CommandResult): string {
    return timedOut ? `does not end within ${figure(this.limit)} s` : "fails";
  }

  /** Whether a failure names the file, its build or its test, in a line that it does not print when all is well. */
  namedIn({ output }: CommandResult): (file: string) => boolean {
    const linesOf = (text: string): string[] =>
      stripVTControlCharacters(text)
        .split("\n")
        .map((line) => line.replace(DURATION, "").trim());
    const usual = new Set(linesOf(this.#first?.output ?? ""));
    const fresh = linesOf(output).filter((line) => !usual.has(line) && line.length < LONGEST_LINE);
    const names = new Set(fresh.flatMap((line) => line.match(SOURCE_PATH) ?? []).map(moduleName));
    return (file) => names.has(moduleName(file));
  }
}

/** `cart` for `src/cart.ts`, `out/cart.js`, `cart.test.ts` and `cart/index.ts`. */
function moduleName(file: string): string {
  const [stem = ""] = path.win32.basename(file).split(".");
  return stem === "index" ? path.win32.basename(path.win32.dirname(file)) : stem;
}
