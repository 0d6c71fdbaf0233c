import { status } from "../commands/status.js";
import { coloursFor } from "../report/colours.js";
import { statusSummary } from "../report/status-summary.js";
import type { Scope } from "../workspace/workspace.js";
import { printJson, type OutputFlags } from "./output.js";

export async function statusCommand(flags: Scope & OutputFlags): Promise<void> {
  const report = await status({ ...flags, projects: flags.project });
  if (flags.json) printJson(report);
  else process.stdout.write(statusSummary(report, coloursFor(process.stdout)));
}
