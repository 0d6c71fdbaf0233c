// The project's own TypeScript 7, vue-tsc or svelte-check. None has a stable API, so it is run on a mirror.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { cached } from "../../base/collections.js";
import { Code } from "../../base/diagnostics.js";
import { isDependency, resolvePath } from "../../base/paths.js";
import type { Backend, LoadedProgram, ProjectRequest, RawDiagnostic, Texts } from "../protocol.js";
import { runSvelteCheck } from "../svelte/svelte-check.js";
import { disarmedText, exactText } from "../texts.js";
import { Mirror } from "./mirror.js";

/** `native` lists the files, tells syntax errors from others and emits, none of which tsc's output gives. */
export function spawnedBackend(native: Backend, top: string): Backend {
  const mirror = new Mirror(top);
  /** What was printed last for each project, since its hidden errors are often asked for next. */
  const latest = new Map<string, { readonly state: string; readonly printed: RawDiagnostic[] }>();
  const load = (project: ProjectRequest, texts: Texts): LoadedProgram => {
    const program = native.load(project, texts);
    const files = [
      ...new Set([
        ...program.files,
        ...(project.components?.files ?? []).filter((file) => project.rootFiles.includes(file)),
      ]),
    ];
    const run = (read: typeof exactText): RawDiagnostic[] => {
      const needed = [
        project.file,
        ...project.bases,
        ...project.references,
        ...files,
        ...(project.components?.files ?? []),
        ...texts.keys(),
      ];
      for (const file of new Set([...needed, ...mirror.placed()]))
        if (!isDependency(file)) mirror.place(file, read(file, texts));
      mirror.relinkPackages(project.folder);
      return project.components?.name === "svelte-check"
        ? runSvelteCheck(project, mirror, read === disarmedText)
        : runCompiler(project, mirror);
    };
    const withKinds = (errors: readonly RawDiagnostic[]): RawDiagnostic[] => {
      const unparsed = program.errors({ only: [], hidden: false, emit: false }).found ?? [];
      const lines = new Set(unparsed.flatMap(({ kind, file, line }) => (kind === "syntax" ? `${file} ${line}` : [])));
      return errors.map((one) => (lines.has(`${one.file} ${one.line}`) ? { ...one, kind: "syntax" } : one));
    };
    return {
      ...program,
      files,
      errors: ({ hidden }) => {
        const state = JSON.stringify([project.flags, ...texts]);
        if (latest.get(project.file)?.state !== state) latest.delete(project.file);
        const { printed } = cached(latest, project.file, () => ({ state, printed: withKinds(run(exactText)) }));
        const hasDirectives = files.some((file) => disarmedText(file, texts) !== exactText(file, texts));
        if (!hasDirectives) return { printed, found: printed };
        return { printed, found: hidden ? [...printed, ...withKinds(run(disarmedText))] : undefined };
      },
    };
  };
  return { load, close: () => mirror.remove() };
}

function runCompiler(project: ProjectRequest, mirror: Mirror): RawDiagnostic[] {
  const { components, compiler, nativeOptions } = project;
  const buildInfo = `${mirror.home}/ts-tighten.tsbuildinfo`;
  fs.rmSync(buildInfo, { force: true });
  const args = [
    components ? `${components.home}/bin/vue-tsc.js` : `${compiler.home}/bin/tsc`,
    ["-p", mirror.pathOf(project.file), "--noEmit", "--pretty", "false"],
    nativeOptions["composite"] === true || nativeOptions["incremental"] === true
      ? ["--tsBuildInfoFile", buildInfo]
      : [],
    project.emitsDeclarationsOnly ? ["--emitDeclarationOnly", "false"] : [],
    Object.entries(project.flags).flatMap(([flag, value]) => [`--${flag}`, String(value)]),
  ].flat();
  const cwd = mirror.pathOf(project.folder);
  const result = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 1 << 30 });
  const found = parseOutput(result.stdout ?? "", cwd, mirror);
  const crashed = result.status === null || /^(panic|fatal error):/m.test(result.stderr);
  if (!crashed && (result.status === 0 || found.length > 0)) return found;
  const output = (result.stderr || result.stdout || "").trim();
  const detail = result.error?.message ?? /^(\w*Error|Search string)\b.*/m.exec(output)?.[0] ?? output.split("\n")[0];
  throw new Error(
    `${components?.name ?? "tsc"} ended with ${result.signal ?? `exit code ${result.status}`}: ${detail}`,
  );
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
  const aboutDeclarations =
    (code >= 4000 && code < 4100) || (code >= 9005 && code < 9040) || code === Code.InferredTypeNotPortable;
  return aboutDeclarations ? "declaration" : "type";
}
