import os from "node:os";
import v8 from "node:v8";
import { ownProcess } from "../base/memory.js";

/** A run keeps two threads and a process busy. */
const FEW_CORES = 4;

/** V8's own helper threads take almost half of the processor time of a run, which is felt where cores are few. */
export function tuneEngine(): void {
  ownProcess();
  if (os.availableParallelism() > FEW_CORES) return;
  v8.setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
  // Only the hottest code is worth optimising. Later versions have a better compiler for the rest, and other flags.
  if (!process.versions.v8.startsWith("11.3.")) return;
  v8.setFlagsFromString("--interrupt-budget=300000");
  v8.setFlagsFromString("--always-sparkplug");
}
