// Where a flag is held back, and which flags there are to hold.
import type { Overlay } from "../base/overlay.js";
import { FLAGS, hasFlag, isOn, type Flag } from "../compilers/flags.js";
import { nearestManifest } from "../workspace/manifest.js";
import type { Tsconfig } from "../workspace/tsconfig.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Objection } from "./limits.js";
import type { FlagLimits } from "./turn-on.js";

export interface HoldScope {
  readonly tsconfigs: readonly string[];
  /** For a message: ` in e2e/tsconfig.json`, or nothing if it is the whole package. */
  readonly where: string;
}

/** The whole package and all that it extends. A tsconfig that stands apart, as one for browser tests does, is alone. */
export function scopeOfHold(workspace: Workspace, state: Overlay, { tsconfigs }: Objection): HoldScope {
  const all = workspace.tsconfigs(state);
  const filesOf = (some: readonly Tsconfig[]): string[] => some.flatMap(({ file, bases }) => [file, ...bases]);
  const homeOf = ({ folder }: Tsconfig): string | undefined => nearestManifest(folder)?.folder;
  const objectors = all.filter(({ file }) => tsconfigs.includes(file));
  const main = filesOf(all.filter(({ role }) => role === "main"));
  if (!filesOf(objectors).some((file) => main.includes(file))) {
    const names = objectors.map(({ file }) => workspace.relative(file));
    return { tsconfigs: filesOf(objectors), where: ` in ${names.join(", ")}` };
  }
  const homes = objectors.map(homeOf);
  return { tsconfigs: filesOf(all.filter((one) => homes.includes(homeOf(one)))), where: "" };
}

/** The flags that went on there, with the members of `strict` in its place. */
export function openFlags(workspace: Workspace, before: Overlay, after: Overlay, { tsconfigs }: HoldScope): Flag[] {
  const olds = workspace.tsconfigs(before);
  const wentOn = (flag: Flag): boolean =>
    workspace
      .tsconfigs(after)
      .some(
        ({ file, options, compiler }, index) =>
          tsconfigs.includes(file) &&
          hasFlag(compiler, flag) &&
          isOn(options, flag) &&
          !isOn(olds[index]?.options ?? {}, flag),
      );
  return FLAGS.filter((flag) => flag !== "strict" && wentOn(flag));
}

export function withHolds(limits: FlagLimits, flags: readonly Flag[], scope: HoldScope, reason: string): FlagLimits {
  const holds = flags.map((flag) => ({ flag, ...scope, reason }));
  return { ...limits, holds: [...limits.holds, ...holds] };
}
