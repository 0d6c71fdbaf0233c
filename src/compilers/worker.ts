// The entry point of a checking worker.
import { parentPort } from "node:worker_threads";
import { reclaimMemory } from "../base/memory.js";
import { messageOf } from "../base/refusal.js";
import { isAtLeast } from "./installed.js";
import type {
  Backend,
  CheckRequest,
  CheckResponse,
  Message,
  ProjectRequest,
  ProjectResult,
  Reply,
} from "./protocol.js";
import { JobQueue } from "./queue.js";
import { Rechecker } from "./recheck.js";

const backends = new Map<string, Backend>();
const rechecker = new Rechecker();

async function backendFor(compiler: ProjectRequest["compiler"], request: CheckRequest): Promise<Backend> {
  const key = compiler === "native" ? compiler : compiler.home;
  const backend = backends.get(key) ?? (await start(compiler, request));
  backends.set(key, backend);
  return backend;
}

async function start(compiler: ProjectRequest["compiler"], request: CheckRequest): Promise<Backend> {
  if (compiler === "native") return (await import("./native-backend.js")).nativeBackend(request.projects);
  if (!isAtLeast(compiler, "7.0")) return (await import("./classic-backend.js")).classicBackend(compiler);
  return (await import("./spawned-backend.js")).spawnedBackend(compiler, await backendFor("native", request));
}

async function answer(request: CheckRequest, giveWay: () => Promise<void>): Promise<CheckResponse> {
  try {
    let { texts } = request;
    const results: ProjectResult[] = [];
    for (const project of request.projects) {
      const backend = await backendFor(project.compiler, request);
      const { files, diagnostics, declarations } = await rechecker.check(
        backend,
        project,
        { ...request, texts },
        giveWay,
      );
      if (declarations.size > 0) texts = new Map([...texts, ...declarations]);
      results.push({ files, diagnostics });
    }
    return { results };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

const queue = new JobQueue();
let deciding = false;

function stopCompilers(): void {
  rechecker.release();
  for (const backend of backends.values()) backend.close();
  backends.clear();
}

async function rest(): Promise<void> {
  stopCompilers();
  reclaimMemory();
}

function close(): void {
  queue.clear();
  stopCompilers();
  parentPort?.close();
}

parentPort?.on("message", (message: Message) => {
  if (message === "close") return close();
  if (message === "rest") return queue.add(rest, false);
  if (typeof message === "string") {
    deciding = message === "overruled";
    if (deciding) queue.demoteWaiting();
    return;
  }
  const { id, request } = message;
  queue.add(
    async (giveWay) => parentPort?.postMessage({ id, response: await answer(request, giveWay) } satisfies Reply),
    deciding || request.only !== undefined,
  );
});
