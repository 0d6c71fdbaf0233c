// What `require` gives for a module, which decides the `import` that gives the same.
import { createRequire, isBuiltin } from "node:module";
import type { Project } from "../../src/analysis/project.js";
import { readText } from "../../src/base/files.js";
import { ts } from "../../src/compilers/ts.js";

/** A `marked` module has `__esModule`, so `import * as` gives it as it is. For a `plain` one, a default import does. */
export type Marking = "marked" | "plain";

const MARK = /^\s*(Object\.defineProperty\(exports, ["']__esModule["']|exports\.__esModule = )/m;
const FORWARD = /module\.exports\s*=\s*require\(["']([^"']+)["']\)/g;
const MOST_FORWARDS = 3;

export function hasExportEquals(module: ts.Symbol | undefined): boolean {
  return module?.exports?.has(ts.InternalSymbolName.ExportEquals) ?? false;
}

/** Undefined where it cannot be told, or where the declarations say otherwise than the code. */
export function markingOf(project: Project, specifier: ts.StringLiteral): Marking | undefined {
  const module = project.checker.getSymbolAtLocation(specifier);
  const source = module?.declarations?.find(ts.isSourceFile);
  if (source && !source.isDeclarationFile && /\.[cm]?tsx?$|\.json$/.test(source.fileName))
    return hasExportEquals(module) ? "plain" : "marked";
  const marking = markingOnDisk(specifier.getSourceFile().fileName, specifier.text, 0);
  const isContradicted =
    marking === "marked" ? hasExportEquals(module) : module?.exports?.has(ts.InternalSymbolName.Default);
  return isContradicted ? undefined : marking;
}

/** Declarations do not show the mark, so the code is read. It is never run. */
function markingOnDisk(importer: string, specifier: string, forwards: number): Marking | undefined {
  if (isBuiltin(specifier)) return "plain";
  const file = forwards > MOST_FORWARDS ? undefined : resolved(importer, specifier);
  const text = file && /\.(c?js|json)$/.test(file) ? readText(file) : undefined;
  if (file === undefined || text === undefined || /^(import|export)\s/m.test(text)) return undefined;
  const assignsWhole = /\bmodule\.exports\s*=/.test(text);
  if (text.includes("__esModule")) return MARK.test(text) && !assignsWhole ? "marked" : undefined;
  const onward = new Set([...text.matchAll(FORWARD)].map(([, next = ""]) => markingOnDisk(file, next, forwards + 1)));
  if (onward.size === 0) return "plain";
  return onward.size === 1 ? [...onward][0] : undefined;
}

function resolved(importer: string, specifier: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}
