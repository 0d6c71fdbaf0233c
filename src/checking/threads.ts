// The threads that workers run on. To start one takes longer than to check a small project, so a few are used again.
import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { machineMemory } from "../base/memory.js";
import type { Message, ProjectRequest } from "./protocol.js";

const MOST_IDLE = 4;

/** The longest idle first. */
const idle = new Set<Worker>();
/** What a thread has loaded, and cannot forget. One that has loaded a framework's compiler is never used again. */
const kinds = new WeakMap<Worker, string>();

export function takeThread(projects: readonly ProjectRequest[]): Worker {
  const kind = JSON.stringify([
    [...new Set(projects.map(({ backend, compiler }) => [backend, compiler.home, compiler.version].join()))],
    process.env,
  ]);
  if (projects.some(({ components }) => components)) return start(projects);
  const thread = [...idle].find((one) => kinds.get(one) === kind) ?? start(projects);
  idle.delete(thread);
  kinds.set(thread, kind);
  return thread;
}

/** For a thread that has no work left. False if it cannot be used again, and must be ended. */
export async function giveBack(thread: Worker): Promise<boolean> {
  if (!kinds.has(thread)) return false;
  thread.ref();
  thread.postMessage("forget" satisfies Message, []);
  await once(thread, "message");
  thread.unref();
  idle.add(thread);
  for (const oldest of [...idle].slice(0, -MOST_IDLE)) {
    idle.delete(oldest);
    void oldest.terminate();
  }
  return true;
}

function start(projects: readonly ProjectRequest[]): Worker {
  // A thread that only talks to a process makes little garbage.
  const young = projects.every(({ backend }) => backend === "native" || backend === "spawned") ? 12 : 96;
  const thread = new Worker(createRequire(import.meta.url).resolve("#checker-worker"), {
    execArgv: [],
    env: { ...process.env },
    resourceLimits: {
      maxOldGenerationSizeMb: Math.max(2048, machineMemory() / 2 ** 21),
      maxYoungGenerationSizeMb: young,
    },
  });
  return thread.on("error", () => idle.delete(thread));
}
