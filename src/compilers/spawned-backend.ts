// A project's own TypeScript 7, which has no stable API: its tsc is run on a mirror of the overlay.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { lazy } from "../base/collections.js";
import { resolvePath } from "../base/paths.js";
import { textToCheck } from "./disarm.js";
import type { Compiler } from "./installed.js";
import { Mirror } from "./mirror.js";
import type { Backend, LoadedProgram, ProjectRequest, RawDiagnostic, Texts } from "./protocol.js";

/** `native` lists the files, finds syntax errors and writes declarations, none of which tsc's output gives. */
export function spawnedBackend(compiler: Compiler, native: Backend): Backend {
  const mirror = new Mirror();
  const load = (project: ProjectRequest, texts: Texts): LoadedProgram => {
    const program = native.load(project, texts);
    const printed = lazy(() => {
      for (const file of new Set([project.file, ...program.files, ...texts.keys(), ...mirror.placed()])) {
        mirror.place(file, textToCheck(file, texts));
      }
      mirror.relinkPackages(project.folder);
      return runTsc(compiler, project, mirror);
    });
    return {
      ...program,
      blockers: () => {
        const syntax = program.blockers().filter(({ kind }) => kind === "syntax");
        return syntax.length > 0 ? syntax : printed().filter(({ kind }) => kind === "setup");
      },
      errors: (files) => {
        const wanted = files && new Set(files);
        return printed().filter(({ kind, file }) => kind !== "setup" && (wanted?.has(file) ?? true));
      },
    };
  };
  return { load, close: () => mirror.remove() };
}

function runTsc(compiler: Compiler, project: ProjectRequest, mirror: Mirror): RawDiagnostic[] {
  const buildInfo = `${mirror.home}/ts-tighten.tsbuildinfo`;
  fs.rmSync(buildInfo, { force: true });
  const incremental = project.nativeOptions["composite"] === true || project.nativeOptions["incremental"] === true;
  const args = [
    [`${compiler.home}/bin/tsc`, "-p", mirror.pathOf(project.file), "--noEmit", "--pretty", "false"],
    incremental ? ["--tsBuildInfoFile", buildInfo] : [],
    Object.entries(project.flags).flatMap(([flag, value]) => [`--${flag}`, String(value)]),
  ].flat();
  const cwd = mirror.pathOf(project.folder);
  const result = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 1 << 30 });
  const found = parseOutput(result.stdout ?? "", cwd, mirror);
  const crashed = result.status === null || /^(panic|fatal error):/m.test(result.stderr);
  if (!crashed && (result.status === 0 || found.length > 0)) return found;
  const detail = result.error?.message ?? (result.stderr || result.stdout).trim().split("\n")[0];
  throw new Error(`tsc ended with ${result.signal ?? `exit code ${result.status}`}: ${detail}`);
}

function parseOutput(output: string, cwd: string, mirror: Mirror): RawDiagnostic[] {
  const report = /^(?:(\S.*?)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\r?\n .*)*)/gm;
  // Two errors that print alike differ in length, which tsc leaves out. Their rank keeps them apart.
  const repeats = new Map<string, number>();
  return [...output.matchAll(report)].map(([whole, name, line = "1", column = "1", code, message = ""]) => {
    const length = repeats.get(whole) ?? 0;
    repeats.set(whole, length + 1);
    const file = name === undefined ? "" : mirror.originOf(resolvePath(cwd, name));
    return {
      file,
      line: Number(line) - 1,
      column: Number(column) - 1,
      length,
      code: Number(code),
      message: message.replaceAll(mirror.home, ""),
      kind: kindOf(file, Number(code)),
    };
  });
}

function kindOf(file: string, code: number): RawDiagnostic["kind"] {
  if (file === "" || file.endsWith(".json")) return "setup";
  const aboutDeclarations = (code >= 4000 && code < 4100) || (code >= 9005 && code < 9040) || code === 2742;
  return aboutDeclarations ? "declaration" : "type";
}
