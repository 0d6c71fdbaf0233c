// The tsconfigs that a package's scripts, or its Nx targets, run a compiler on.
import { isRecord } from "../base/collections.js";
import { isFile, isFolder, realPath } from "../base/files.js";
import { foldersUpFrom, resolvePath } from "../base/paths.js";
import { jsonIn, manifestIn } from "./manifest.js";

export interface CompilerRun {
  /** The name of the script or the target. */
  readonly script: string;
  readonly tsconfig: string;
  /** False where it is run for its output. */
  readonly isCheck: boolean;
  /** Whether it is `tsc --build`, which goes on to the references. */
  readonly builds: boolean;
}

const COMPILER = /(^|\/)(tsc|tsgo|tspc|ttsc|vue-tsc|ngc|svelte-check)$/;
const NAMES_TSCONFIG = /^(-p|--project|--tsconfig)$/;
const CHECK_SCRIPT = /check|lint|tsc|test|^(ts|types?)\b/i;

export function scriptsIn(folder: string): [name: string, command: string][] {
  const scripts = manifestIn(folder)?.fields["scripts"];
  return Object.entries(isRecord(scripts) ? scripts : {}).map(([name, command]) => [name, String(command)]);
}

export function compilerRunsIn(folder: string): CompilerRun[] {
  return [...scriptsIn(folder).flatMap(([name, command]) => runsOf(folder, name, command)), ...targetRuns(folder)];
}

/** The words of each simple command in a line of shell code, also of one that is quoted, as for `concurrently`. */
export function commandsIn(line: string): string[][] {
  const quoted = [...line.matchAll(/(["'])(.*?)\1/g)].flatMap(([, , inner = ""]) => (inner.includes(" ") ? inner : []));
  return [line, ...quoted]
    .flatMap((code) => code.split(/[;&|()]/))
    .map((command) =>
      (command.match(/"[^"]*"|'[^']*'|[^\s=]+/g) ?? []).map((word) => word.replace(/^["']|["']$/g, "")),
    );
}

function runsOf(home: string, script: string, line: string): CompilerRun[] {
  let folder = home;
  return commandsIn(line).flatMap((words) => {
    if (words[0] === "cd") folder = resolvePath(folder, words[1] ?? "");
    const start = words.findIndex((word) => COMPILER.test(word));
    if (start < 0) return [];
    const given = words.slice(start + 1);
    const builds = /^(-b|--build)$/.test(given[0] ?? "");
    const named = given.filter((word, at) =>
      builds ? !word.startsWith("-") : NAMES_TSCONFIG.test(given[at - 1] ?? ""),
    );
    const isCheck = CHECK_SCRIPT.test(script) || given.includes("--noEmit");
    return (named.length > 0 ? named : ["."])
      .flatMap((name) => tsconfigAt(resolvePath(folder, name)))
      .map((tsconfig) => ({ script, tsconfig, isCheck, builds }));
  });
}

/** A target's paths are from the root of the workspace. */
function targetRuns(folder: string): CompilerRun[] {
  const targets = jsonIn(`${folder}/project.json`)?.["targets"];
  const root = foldersUpFrom(folder).find((above) => isFile(`${above}/nx.json`));
  if (!isRecord(targets) || root === undefined) return [];
  const expand = (text: unknown): string[] =>
    typeof text === "string" ? [text.replaceAll("{projectRoot}", folder).replaceAll("{workspaceRoot}", root)] : [];
  return Object.entries(targets).flatMap(([script, target]) => {
    if (!isRecord(target)) return [];
    const {
      tsConfig,
      cwd,
      command = target["command"],
      commands,
    } = isRecord(target["options"]) ? target["options"] : {};
    const lines = [command, commands].flat().flatMap((one) => expand(isRecord(one) ? one["command"] : one));
    const named = expand(tsConfig).flatMap((name) => tsconfigAt(resolvePath(root, name)));
    return [
      ...named.map((tsconfig) => ({ script, tsconfig, isCheck: false, builds: false })),
      ...lines.flatMap((line) => runsOf(resolvePath(root, ...expand(cwd)), script, line)),
    ];
  });
}

function tsconfigAt(place: string): string[] {
  return [isFolder(place) ? `${place}/tsconfig.json` : place]
    .filter((one) => one.endsWith(".json") && isFile(one))
    .map(realPath);
}
