// The project's own svelte-check, run on a mirror.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { Code } from "../../base/diagnostics.js";
import { Lines } from "../../base/lines.js";
import { isSvelte, resolvePath } from "../../base/paths.js";
import { isInScript } from "../../compilers/components.js";
import type { ProjectRequest, RawDiagnostic } from "../protocol.js";
import type { Mirror } from "../spawned/mirror.js";

interface Position {
  readonly line: number;
  readonly character: number;
}

/** A line of its `machine-verbose` output. */
interface Report {
  readonly type: "ERROR" | "WARNING";
  readonly filename: string;
  readonly start: Position;
  readonly end: Position;
  readonly message: string;
  readonly code?: number | string;
}

/** It is quicker with `typesOnly`, which leaves out the Svelte compiler and the styles. */
export function runSvelteCheck(project: ProjectRequest, mirror: Mirror, typesOnly: boolean): RawDiagnostic[] {
  const { components, folder } = project;
  const cwd = mirror.pathOf(folder);
  const args = [
    `${components?.home}/bin/svelte-check`,
    ["--output", "machine-verbose", "--tsconfig", mirror.pathOf(tsconfigWithFlags(project, mirror))],
    typesOnly ? ["--diagnostic-sources", "js"] : (components?.options ?? []),
  ].flat();
  const result = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 1 << 30 });
  const output = result.stdout ?? "";
  if (!/^\d+ COMPLETED /m.test(output)) {
    const detail =
      result.error?.message ?? /^\d+ FAILURE (.*)/m.exec(output)?.[1] ?? /^.*Error\b.*/m.exec(result.stderr)?.[0];
    throw new Error(
      `svelte-check ended with ${result.signal ?? `exit code ${result.status}`}: ${detail ?? result.stderr.trim()}`,
    );
  }
  // It prints and counts some errors twice, as one that both of its parsers find. Their rank keeps them apart.
  const repeats = new Map<string, number>();
  return [...output.matchAll(/^\d+ (\{.*)/gm)]
    .map(([, json = ""]) => JSON.parse(json) as Report)
    .filter(({ type }) => type === "ERROR")
    .map((report) => {
      const error = toDiagnostic(report, mirror.originOf(resolvePath(cwd, report.filename)), mirror);
      const key = JSON.stringify(error);
      const rank = repeats.get(key) ?? 0;
      repeats.set(key, rank + 1);
      return { ...error, length: error.length + rank };
    });
}

/** It takes no compiler options on its command line. */
function tsconfigWithFlags({ file, folder, flags, references }: ProjectRequest, mirror: Mirror): string {
  if (Object.keys(flags).length === 0) return file;
  const heir = `${folder}/tsconfig.ts-tighten.json`;
  const paths = references.map((one) => ({ path: mirror.pathOf(one) }));
  mirror.place(
    heir,
    JSON.stringify({ extends: `./${path.basename(file)}`, compilerOptions: flags, references: paths }),
  );
  return heir;
}

function toDiagnostic({ start, end, message, code }: Report, file: string, mirror: Mirror): RawDiagnostic {
  const lines = new Lines(mirror.textOf(file) ?? "");
  // In a route's module, columns count the types that SvelteKit adds, and may so lie past the end of the line.
  const offsetOf = ({ line, character }: Position): number =>
    lines.startOf(line) + Math.min(character, lines.textOf(line).length);
  const isPlaced = lines.text !== "";
  const isOfTypeScript = typeof code === "number" && code > 0;
  const isInCode = isOfTypeScript && (!isSvelte(file) || isInScript(file, lines.text, offsetOf(start)));
  return {
    file,
    line: start.line,
    column: isPlaced ? Math.min(start.character, Math.max(0, lines.textOf(start.line).length - 1)) : start.character,
    length: isPlaced ? Math.max(0, offsetOf(end) - offsetOf(start)) : 0,
    code: isOfTypeScript ? code : Code.OfSvelte,
    message: message.replaceAll(mirror.home, ""),
    kind: file.endsWith(".json") ? "setup" : isInCode ? "type" : "template",
  };
}
