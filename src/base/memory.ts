import os from "node:os";

/** In bytes of source. */
const SMALL_SOURCE = 200_000;
const LARGE_SOURCE = 4_000_000;
const HUGE_SOURCE = 10_000_000;
/** What a run with two of the project's compilers takes. */
const MEMORY_PER_SOURCE_BYTE = 700;

/** In bytes. A container may have less than its host. */
export function machineMemory(): number {
  return Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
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
