import os from "node:os";
import v8 from "node:v8";
import vm from "node:vm";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

/** Below this, a collection costs more than the memory is worth. */
const LARGE_HEAP = 500 * 2 ** 20;
/** A share of the heap's limit. */
const SPARE_BELOW = 1 / 4;
const OWNS_PROCESS = "ts-tighten owns the process";

/** In bytes. A container may have less than its host. */
export function machineMemory(): number {
  return Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
}

/** Lets `reclaimMemory` change V8's settings, on every thread. They hold for the process, so the library never does. */
export function ownProcess(): void {
  setEnvironmentData(OWNS_PROCESS, true);
}

/** For just after a typed program has been let go. Left to itself, V8 would build the next one beside it. */
export function reclaimMemory(): void {
  if (!getEnvironmentData(OWNS_PROCESS) || v8.getHeapStatistics().used_heap_size < LARGE_HEAP) return;
  // By default a heap may grow to four times what is in use before it is collected, and a run has two large ones.
  v8.setFlagsFromString("--heap-growing-percent=50");
  v8.setFlagsFromString("--expose-gc");
  (vm.runInNewContext("gc") as () => void)();
}

/** Whether the heap can hold further typed programs beside those that it has. Garbage does not count. */
export function hasMemoryToSpare(): boolean {
  if (heapInUse() >= SPARE_BELOW) reclaimMemory();
  return heapInUse() < SPARE_BELOW;
}

function heapInUse(): number {
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used / limit;
}

export function hasRoomForAnotherCompiler(): boolean {
  return os.availableParallelism() > 1 && process.memoryUsage.rss() < machineMemory() / 3;
}
