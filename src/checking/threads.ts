// The threads that workers run on. To start one takes longer than to check a small project, so a few are used again.
import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { machineMemory } from "../base/memory.js";
import type { Message, ProjectRequest } from "./protocol.js";

const MOST_IDLE = 4;

export interface Thread {
  readonly worker: Worker;
  /** What it has loaded, and cannot forget. Undefined for a framework's compiler, which is never used again. */
  readonly kind: string | undefined;
}

/** With the kind of each, the longest idle first. */
const idle = new Map<Worker, string>();

export function takeThread(projects: readonly ProjectRequest[]): Thread {
  if (projects.some(({ components }) => components)) return { worker: start(), kind: undefined };
  const kind = JSON.stringify([
    [...new Set(projects.map(({ backend, compiler }) => [backend, compiler.home, compiler.version].join()))],
    process.env,
  ]);
  const worker = [...idle.keys()].find((one) => idle.get(one) === kind) ?? start();
  idle.delete(worker);
  return { worker, kind };
}

/** For a thread that has no work left. False if it cannot be used again, and must be ended. */
export async function giveBack({ worker, kind }: Thread): Promise<boolean> {
  if (kind === undefined) return false;
  worker.ref();
  worker.postMessage("forget" satisfies Message, []);
  await once(worker, "message");
  worker.unref();
  idle.set(worker, kind);
  for (const oldest of [...idle.keys()].slice(0, -MOST_IDLE)) {
    idle.delete(oldest);
    void oldest.terminate();
  }
  return true;
}

function start(): Worker {
  const thread = new Worker(createRequire(import.meta.url).resolve("#checker-worker"), {
    execArgv: [],
    env: { ...process.env },
    resourceLimits: { maxOldGenerationSizeMb: Math.max(2048, machineMemory() / 2 ** 21) },
  });
  return thread.on("error", () => idle.delete(thread));
}
