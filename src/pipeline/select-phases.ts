import { FURTHER_PHASES, NAMED_PHASES, STRICT_PHASES } from "../../transforms/phases.js";
import { Refusal } from "../base/refusal.js";
import type { Transform } from "../transform/transform.js";
import { CONFIG_FILE } from "../workspace/config.js";
import type { Workspace } from "../workspace/workspace.js";
import { codemodPhase } from "./codemod.js";

export interface PhaseChoice {
  /** Run these phases only, in their usual order. */
  readonly only?: readonly string[] | undefined;
  /** Stop after this phase. */
  readonly to?: string | undefined;
  /** Go on past `strict`. */
  readonly all?: boolean | undefined;
  /** Your own transforms, run after the five phases. */
  readonly transforms?: readonly Transform[] | undefined;
}

/** Every phase that the project knows, in order, with the flags that its config pairs them with. */
export function allPhases({ config, root }: Workspace, own: readonly Transform[] = []): Transform[] {
  const phases = [...STRICT_PHASES, ...own, ...FURTHER_PHASES];
  for (const codemod of (config.codemods ?? []).toReversed()) {
    if (phases.some(({ name }) => name === codemod.name)) {
      throw new Refusal(
        `${CONFIG_FILE}: there is already a phase named ${codemod.name}.`,
        "Give the codemod another name.",
      );
    }
    const previous = named(phases, codemod.after ?? "async-foreach", `${CONFIG_FILE}: codemods`);
    phases.splice(phases.indexOf(previous) + 1, 0, codemodPhase(root, codemod));
  }
  phases.push(...NAMED_PHASES.filter(({ name }) => !phases.some((taken) => taken.name === name)));
  const pairing = config.flags ?? {};
  for (const name of Object.keys(pairing)) named(phases, name, `${CONFIG_FILE}: flags`);
  return phases.map((phase) => ({ ...phase, flags: pairing[phase.name] ?? phase.flags }));
}

/** A codemod of the user's may have the name of such a phase, and is not one. */
export function runsOnlyByName({ analyse }: Transform): boolean {
  return NAMED_PHASES.some((phase) => phase.analyse === analyse);
}

export function choosePhases(phases: readonly Transform[], { only, to, all }: PhaseChoice): Transform[] {
  const wanted = only?.map((name) => named(phases, name, "--only"));
  const firstFurther = phases.findIndex(({ name }) => name === FURTHER_PHASES[0]?.name);
  const end =
    to === undefined ? (all || wanted ? phases.length : firstFurther) : phases.indexOf(named(phases, to, "--to")) + 1;
  const chosen = phases.slice(0, end).filter((phase) => wanted?.includes(phase) ?? !runsOnlyByName(phase));
  if (!wanted && to !== undefined && runsOnlyByName(named(phases, to, "--to")))
    throw new Refusal(`--to: ${to} runs only when it is named.`, `Use --only ${to}.`);
  if (chosen.length > 0) return chosen;
  throw new Refusal("No phase is left to run.", "Give --only a phase that does not come after the one in --to.");
}

function named(phases: readonly Transform[], name: string, source: string): Transform {
  const phase = phases.find((one) => one.name === name);
  if (phase) return phase;
  throw new Refusal(
    `${source}: there is no phase named "${name}".`,
    `The phases are: ${phases.map((one) => one.name).join(", ")}.`,
  );
}
