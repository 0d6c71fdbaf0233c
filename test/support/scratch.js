// Throwaway projects, and the means to run the built command and real compilers on them.
import { execFileSync, execSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { text } from "node:stream/consumers";
import { Worker } from "node:worker_threads";
import { expect, inject } from "vitest";
import { command } from "./command.js";
import { compile } from "./compile.js";
import { COMPILERS, ROOT } from "./compilers.js";

export { COMPILERS, ROOT };
export const BIN = path.join(ROOT, "dist/src/bin.js");

const CHECKPOINT = "git add -A && git commit -q --allow-empty -m checkpoint";

export const OPTIONS = {
  target: "es2020",
  module: "commonjs",
  lib: ["es2020"],
  types: [],
  skipLibCheck: true,
  strict: false,
};

/** Has one site for each of the five phases, and two errors under `strict`. */
export const LEGACY = `export enum Plan { Trial = "trial", Team = "team" }
const shops = new Map<string, { plan: Plan }>();
export function planOf(shopId: string) {
  return shops.get(shopId)!.plan;
}
export async function notify(names: string[], send: (name: string) => Promise<void>) {
  try {
    names.forEach(async (name) => { await send(name); });
  } catch (e: any) {
    return e.message;
  }
}
export const peek = (key) => shops.get(key).plan;
`;

export const tsconfig = (options = {}, rest = {}) => ({
  compilerOptions: { ...OPTIONS, ...options },
  include: ["src"],
  ...rest,
});

/** Its name has a space and an accent, so that every test meets both. */
export function scratchFolder() {
  return fs.mkdtempSync(path.join(inject("scratch"), "tighten é "));
}

/** Runs a program on a thread, which starts much sooner than a process. */
async function outputOf(file) {
  const worker = new Worker(file, { stdout: true, execArgv: [] });
  let crash = "";
  worker.on("error", (error) => (crash = `crashed: ${String(error)}\n`));
  const [printed] = await Promise.all([text(worker.stdout), new Promise((resolve) => worker.on("exit", resolve))]);
  return printed + crash;
}

export class Scratch {
  /** `compiler: null` leaves the project without a TypeScript of its own, which is quickest. */
  constructor(files, { compiler = null, git = true } = {}) {
    this.root = scratchFolder();
    this.compiler = COMPILERS[compiler ?? 7];
    this.write({ "package.json": { private: true }, ".gitignore": "node_modules\ndist\n*.tsbuildinfo\n", ...files });
    if (compiler) this.link("node_modules/typescript", this.compiler);
    if (git) this.#shell(`git init -q -b main && ${CHECKPOINT}`);
  }

  static legacy(files = {}, options = {}) {
    return new Scratch({ "tsconfig.json": tsconfig(), "src/a.ts": LEGACY, ...files }, options);
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      const raw = typeof content === "string" || Buffer.isBuffer(content);
      fs.writeFileSync(this.path(name), raw ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
  }

  link(name, target) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name));
  }

  read(name, encoding = "utf8") {
    return fs.readFileSync(this.path(name), encoding);
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  git(...args) {
    return execFileSync("git", args, { cwd: this.root, encoding: "utf8", stdio: "pipe" }).trimEnd();
  }

  commit(files = {}) {
    this.write(files);
    this.#shell(CHECKPOINT);
  }

  /** Each start of a program costs more, the larger this process is, so several share one. */
  #shell(line) {
    execSync(line, { cwd: this.root, stdio: "pipe" });
  }

  /** Empty if nothing differs from the last commit. */
  changes() {
    return this.git("status", "--porcelain");
  }

  /** The promise has the running process as `child`. */
  exec(program, args, { env, input, cwd = "." } = {}) {
    const child = spawn(program, args, { cwd: this.path(cwd), env: { ...process.env, ...env } });
    child.stdin.on("error", () => {}).end(input);
    const [out, err] = [[], []];
    child.stdout.on("data", (chunk) => out.push(chunk));
    child.stderr.on("data", (chunk) => err.push(chunk));
    const ended = new Promise((resolve, reject) => {
      child.on("error", reject).on("close", (status, signal) => {
        const bytes = Buffer.concat(out);
        resolve({ status, signal, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
      });
    });
    return Object.assign(ended, { child });
  }

  node(args, options) {
    return this.exec(process.execPath, args, options);
  }

  tighten(...args) {
    return command(this.root, args);
  }

  /** The same in a process of its own, for what involves signals, pipes or a second run. */
  spawn(...args) {
    return this.node([BIN, ...args]);
  }

  /** Runs a command that must succeed, and gives its JSON. */
  async json(...args) {
    const { status, stdout, stderr } = await this.tighten(...args, "--json");
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  /** Runs a command that must be refused, and gives the complaint. */
  async refusal(...args) {
    const { status, stderr } = await this.tighten(...args);
    expect(status, stderr).toBe(2);
    expect(stderr).not.toMatch(/^\s+at |unexpectedly/m);
    return stderr;
  }

  /** The errors that the project's own tsc prints. */
  async tsc(...args) {
    if (args.length === 0 && this.compiler === COMPILERS[5.9]) return compile(this.root);
    const given = args.length > 0 ? args : ["--noEmit"];
    const { status, stdout, stderr } = await this.node([`${this.compiler}/bin/tsc`, ...given, "--pretty", "false"]);
    const errors = stdout.split("\n").filter((line) => /^(\S.*: )?error TS\d+:/.test(line));
    expect(status === 0 || errors.length > 0, stderr).toBe(true);
    return errors;
  }

  /** Compiles `src` with TypeScript 5.9 and runs each entry. Gives the errors, and what each entry printed. */
  async execute(entries) {
    const out = scratchFolder();
    const errors = compile(this.root, out);
    const printed = {};
    for (const entry of entries) {
      printed[entry] = await outputOf(path.join(out, entry.replace(/\.tsx?$/, ".js")));
    }
    return { errors, printed };
  }
}
