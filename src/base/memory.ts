import os from "node:os";
import v8 from "node:v8";
import vm from "node:vm";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

/** Below this, a collection costs more than the memory is worth. */
const LARGE_HEAP = Math.min(1200 * 2 ** 20, machineMemory() / 6);
/** In bytes of source. */
const SMALL_SOURCE = 200_000;
const LARGE_SOURCE = 4_000_000;
const HUGE_SOURCE = 10_000_000;
/** What a run with two of the project's compilers takes. */
const MEMORY_PER_SOURCE_BYTE = 700;
const OWNS_PROCESS = "ts-tighten owns the process";

/** In bytes. A container may have less than its host. */
export function machineMemory(): number {
  return Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
}

/** Lets this module change V8's settings, on every thread. They hold for the process, so the library never does. */
export function ownProcess(): void {
  setEnvironmentData(OWNS_PROCESS, true);
}

/** For just after a typed program has been let go. Left to itself, V8 would build the next one beside it. */
export function reclaimMemory(): void {
  if (!getEnvironmentData(OWNS_PROCESS) || v8.getHeapStatistics().used_heap_size < LARGE_HEAP) return;
  v8.setFlagsFromString("--expose-gc");
  const collect = vm.runInNewContext("gc") as () => void;
  collect();
  // What is left lies scattered over pages that go back to the system only once they are empty.
  const { used_heap_size: used, total_heap_size: total } = v8.getHeapStatistics();
  if (total - used > LARGE_HEAP) {
    // This moves every other page. To move them all at once would need room for a second copy.
    v8.setFlagsFromString("--stress-compaction");
    collect();
    v8.setFlagsFromString("--no-stress-compaction");
  }
  if (process.memoryUsage.rss() > machineMemory() / 3) spareMemory();
}

/** By default a heap may grow to four times what is in use before it is collected. Less costs a tenth in time. */
export function spareMemory(): void {
  if (getEnvironmentData(OWNS_PROCESS)) v8.setFlagsFromString("--heap-growing-percent=20");
}

/** If so, a check takes less than to start a compiler, and leaves little behind. */
export function isSmall(sourceBytes: number): boolean {
  return sourceBytes <= SMALL_SOURCE;
}

/** If so, one compiler runs at a time, and none is kept between checks. */
export function isMemoryScarce(sourceBytes: number): boolean {
  return sourceBytes >= HUGE_SOURCE || sourceBytes * MEMORY_PER_SOURCE_BYTE >= machineMemory();
}

/** One in JavaScript is at its best only after a few checks, so it pays for a larger project, or with cores to spare. */
export function hasRoomForAnotherCompiler(sourceBytes: number, warmsUp: boolean): boolean {
  const least = warmsUp && os.availableParallelism() <= 2 ? LARGE_SOURCE : SMALL_SOURCE;
  return sourceBytes > least && os.availableParallelism() > 1 && !isMemoryScarce(sourceBytes);
}
