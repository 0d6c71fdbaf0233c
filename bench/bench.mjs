// Times ts-tighten beside the project's own tsc. docs/results.md has the method and the figures.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { COMPILERS } from "../test/support/compilers.js";
import installCompilers from "../test/support/install-compilers.js";
import { manyFiles, oneFile } from "./generate.mjs";
import { measure } from "./measure.mjs";

const BIN = fileURLToPath(new URL("../dist/src/bin.js", import.meta.url));
const USAGE = "Usage: npm run bench -- [path | --lines 50000,500000 | --sites 1000,10000] [--rounds 3] [--exact-only]";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    lines: { type: "string", default: "50000" },
    sites: { type: "string" },
    rounds: { type: "string", default: "1" },
    "exact-only": { type: "boolean" },
  },
});
const numbers = (list) => list.split(",").map(Number);
if (![...numbers(values.sites ?? values.lines), Number(values.rounds)].every((number) => number >= 1)) {
  console.error(USAGE);
  process.exit(2);
}

function generated(title, files) {
  const fill = (folder) => {
    installCompilers();
    for (const [name, text] of Object.entries(files())) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    fs.mkdirSync(path.join(folder, "node_modules"));
    fs.symlinkSync(COMPILERS[5.9], path.join(folder, "node_modules/typescript"));
  };
  return { title, fill };
}

/** Works on a copy, since `suppress` needs a strict tsconfig and `budget check` a budget. */
function copied(source) {
  const fill = (folder) => {
    const filter = (file) => !["node_modules", ".git"].includes(path.basename(file));
    fs.cpSync(source, folder, { recursive: true, filter });
    fs.symlinkSync(path.resolve(source, "node_modules"), path.join(folder, "node_modules"));
  };
  return { title: source, fill };
}

async function benchmark(folder) {
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: "ignore" });
  const median = async (args, exitCodes, undo) => {
    const results = [];
    for (let round = 0; round < Number(values.rounds); round++) {
      results.push(await measure(args, folder, exitCodes));
      undo?.();
    }
    return results.sort((a, b) => a.seconds - b.seconds)[results.length >> 1];
  };
  let unit;
  const print = (label, { seconds, megabytes }) => {
    const cells = [
      `${seconds.toFixed(2)} s`,
      `${(seconds / unit).toFixed(2)} T`,
      megabytes > 0 ? `${megabytes} MB` : "",
    ];
    console.log(`  ${label.padEnd(38)}${cells.map((cell) => cell.padStart(10)).join("")}`);
  };
  const tsc = async (label) => {
    const result = await median(["node_modules/typescript/bin/tsc", "--noEmit", "--incremental", "false"], [0, 1, 2]);
    unit = result.seconds;
    print(label, result);
  };
  const tighten = async (line, undo) => print(line, await median([BIN, ...line.split(" ")], [0], undo));

  run("git", "init", "-q");
  await tsc("tsc --noEmit");
  await tighten("run --dry-run");
  if (values["exact-only"]) return;
  await tighten("run --dry-run --checker native");
  run("git", "config", "user.name", "bench");
  run("git", "config", "user.email", "bench@example.invalid");
  fs.appendFileSync(path.join(folder, ".gitignore"), "\nnode_modules\n");
  run("git", "add", "-A");
  run("git", "commit", "-m", "Start");
  run("git", "tag", "start");
  await tighten("run --fix --suppress --commit", () => run("git", "reset", "--hard", "start"));
  run(process.execPath, BIN, "run", "--only", "async-foreach");
  await tsc("tsc --noEmit, once strict");
  await tighten("suppress --dry-run");
  run(process.execPath, BIN, "suppress", "--allow-dirty");
  run(process.execPath, BIN, "budget", "update", "--allow-increase");
  for (const line of ["budget check", "status", "--help"]) await tighten(line);
}

const subjects =
  positionals.length > 0
    ? positionals.map(copied)
    : values.sites
      ? numbers(values.sites).map((sites) => generated(`${sites} sites in one file`, () => oneFile(sites)))
      : numbers(values.lines).map((lines) => generated(`${lines} generated lines`, () => manyFiles(lines)));

for (const { title, fill } of subjects) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-tighten-bench-"));
  try {
    console.log(title);
    fill(folder);
    await benchmark(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
