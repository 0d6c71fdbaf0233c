import v8 from "node:v8";
import vm from "node:vm";

/** Below this, a collection costs more than the memory is worth. */
const LARGE_HEAP = 500 * 2 ** 20;

/** For just after a typed program has been let go. Left to itself, V8 would build the next one beside it. */
export function reclaimMemory(): void {
  if (v8.getHeapStatistics().used_heap_size < LARGE_HEAP) return;
  // By default a heap may grow to four times what is in use before it is collected, and a run has two large ones.
  v8.setFlagsFromString("--heap-growing-percent=50");
  v8.setFlagsFromString("--expose-gc");
  (vm.runInNewContext("gc") as () => void)();
}

/** Whether the heap can hold further typed programs beside those that it has. */
export function hasMemoryToSpare(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used < limit / 4;
}
