// Turns a phase's flags on in each selected project's own tsconfig.
import type { Transform } from "../../transforms/transform.js";
import type { Overlay } from "../base/overlay.js";
import { isDeclarationFile, isTypeScript } from "../base/paths.js";
import { listSome } from "../base/words.js";
import { hasFlag, isOn, STRICT_FAMILY, type Flag } from "../compilers/flags.js";
import { ts } from "../compilers/ts.js";
import { applyEdits } from "../editing/apply.js";
import { optionEdits } from "../editing/tsconfig-edits.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Session } from "./session.js";

export interface FlagOutcome {
  readonly flag: Flag;
  /** `left-off` is for `--no-flags`, and `passed-over` for a flag that cannot be turned on. */
  readonly state: "turned-on" | "already-on" | "left-off" | "passed-over";
}

export interface Flagged {
  readonly overlay: Overlay;
  readonly outcomes: readonly FlagOutcome[];
  readonly notes: readonly string[];
}

const NEEDS_NULL_CHECKS: readonly Flag[] = ["exactOptionalPropertyTypes", "strictPropertyInitialization"];

export function turnOnFlags(session: Session, phase: Transform, start: Overlay, wanted: boolean): Flagged {
  const { workspace } = session;
  let overlay = start;
  const notes: string[] = [];
  const selected = (state: Overlay): Tsconfig[] => workspace.tsconfigs(state).filter(workspace.isSelected);
  const outcomes = phase.flags.map((flag): FlagOutcome => {
    if (selected(start).every(({ options }) => isOn(options, flag))) return { flag, state: "already-on" };
    if (!wanted) return { flag, state: "left-off" };
    const before = overlay;
    // A config that extends another comes after it, and so inherits the flag instead of repeating it.
    for (const { file } of selected(start).sort((a, b) => a.bases.length - b.bases.length)) {
      const tsconfig = selected(overlay).find((one) => one.file === file);
      if (tsconfig === undefined || isOn(tsconfig.options, flag)) continue;
      const obstacle =
        obstacleTo(flag, tsconfig) ??
        phase.holdsBack?.(flag, session.project(start), filesOf(session, start, tsconfig));
      if (obstacle !== undefined) {
        notes.push(`${flag} stays off in ${workspace.relative(file)}: ${obstacle}`);
        continue;
      }
      if (flag === "strict" || flag === "alwaysStrict") notes.push(...sloppyScriptNote(session, start, tsconfig));
      const overridden = flag === "strict" ? STRICT_FAMILY.filter((one) => tsconfig.options[one] === false) : [];
      const flags = [...(tsconfig.options[flag] === true ? [] : [flag]), ...overridden];
      overlay = applyEdits(overlay, optionEdits(file, overlay.read(file) ?? "", flags)).overlay;
    }
    return { flag, state: overlay === before ? "passed-over" : "turned-on" };
  });
  return { overlay, outcomes, notes };
}

function obstacleTo(flag: Flag, { compiler, options }: Tsconfig): string | undefined {
  if (!hasFlag(compiler, flag)) return `TypeScript ${compiler.version} does not have it.`;
  if (NEEDS_NULL_CHECKS.includes(flag) && !isOn(options, "strictNullChecks")) return "it needs strictNullChecks first.";
  if (flag === "strict" && options["noImplicitUseStrict"])
    return "it conflicts with noImplicitUseStrict. Remove that first.";
  if (flag === "isolatedModules" && (options.outFile || options.preserveConstEnums === false)) {
    return "it conflicts with outFile, and with preserveConstEnums set to false.";
  }
  return undefined;
}

function filesOf(session: Session, overlay: Overlay, { file }: Tsconfig): ts.SourceFile[] {
  const project = session.project(overlay);
  const own = session.workspace.tsconfigs(overlay).find((one) => one.file === file);
  const listed = new Set(own?.rootFiles);
  return project.files.filter(({ fileName }) => listed.has(fileName) || project.tsconfigOf(fileName) === own);
}

/** `strict` also makes tsc emit "use strict", which modules have anyway and global scripts do not. */
function sloppyScriptNote(session: Session, overlay: Overlay, tsconfig: Tsconfig): string[] {
  if (isOn(tsconfig.options, "alwaysStrict")) return [];
  const isSloppy = (file: string): boolean => {
    const text = overlay.read(file) ?? "";
    if (/^(import|export)\b/m.test(text) || /^\s*["']use strict["']/m.test(text)) return false;
    const source = session.project(overlay).program.getSourceFile(file);
    return source !== undefined && source.statements.length > 0 && !ts.isExternalModule(source);
  };
  const scripts = tsconfig.rootFiles.filter((file) => isTypeScript(file) && !isDeclarationFile(file) && isSloppy(file));
  if (scripts.length === 0) return [];
  const names = listSome(scripts.map(session.workspace.relative));
  return [
    `With strict, tsc emits "use strict" in global scripts. Check that these do not rely on sloppy mode: ${names}.`,
  ];
}
