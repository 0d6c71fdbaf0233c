// Node.js fixes its heap limit at start, at 4 GB or less. A project that needs more is run in a second process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import v8 from "node:v8";
import { sum, unique } from "../base/collections.js";
import { sizeOf } from "../base/files.js";
import { machineMemory } from "../base/memory.js";
import { Overlay } from "../base/overlay.js";
import { Refusal } from "../base/refusal.js";
import { figure } from "../base/words.js";
import { mainConfigs, resolveTarget } from "../workspace/discover.js";

/** Dense code with a site in every file needs about 300. */
const HEAP_PER_SOURCE_BYTE = 400;
const LIMIT_FLAG = "--max-old-space-size";
const IS_SECOND = "TS_TIGHTEN_SECOND_PROCESS";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Does the work here, or has the whole command line run again with a larger heap. */
export async function withEnoughHeap(path: string | undefined, work: () => Promise<void>): Promise<void> {
  if (process.env[IS_SECOND] !== undefined) {
    delete process.env[IS_SECOND];
    // The first process was killed, and with it the user meant this one.
    process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
    process.channel?.unref();
    return work();
  }
  const limit = v8.getHeapStatistics().heap_size_limit;
  const possible = machineMemory() * 0.75;
  const isUsersChoice = /--max[-_]old[-_]space[-_]size/.test([process.env["NODE_OPTIONS"], ...process.execArgv].join());
  const needsMore = !isUsersChoice && possible > limit && sourceBytes(path) * HEAP_PER_SOURCE_BYTE > limit;
  return needsMore ? runAgain(Math.floor(possible / 2 ** 20)) : work();
}

function sourceBytes(path: string | undefined): number {
  const files = mainConfigs(resolveTarget(path ?? "."), Overlay.ofDisk()).flatMap(({ rootFiles }) => rootFiles);
  return sum(unique(files).map(sizeOf));
}

async function runAgain(megabytes: number): Promise<void> {
  const child = spawn(process.execPath, [...process.execArgv, `${LIMIT_FLAG}=${megabytes}`, ...process.argv.slice(1)], {
    stdio: ["inherit", "inherit", "inherit", "ipc"],
    env: { ...process.env, [IS_SECOND]: "1" },
  });
  const pass = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, pass);
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
  for (const one of SIGNALS) process.off(one, pass);
  if (signal === null) process.exitCode = code ?? undefined;
  else if (SIGNALS.some((one) => one === signal)) process.kill(process.pid, signal);
  else {
    throw new Refusal(
      `The run ended with ${signal}, as it does when memory runs out. It was allowed ${figure(megabytes)} MB.`,
      "Use a machine with more memory, or migrate one package at a time by giving its path. The next run undoes an unfinished phase.",
    );
  }
}
