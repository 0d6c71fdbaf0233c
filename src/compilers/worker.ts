// The entry point of a checking worker.
import { setImmediate, setTimeout } from "node:timers/promises";
import { parentPort } from "node:worker_threads";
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
import { Rechecker } from "./recheck.js";

const backends = new Map<string, Backend>();
const rechecker = new Rechecker();

async function backendFor(compiler: ProjectRequest["compiler"]): Promise<Backend> {
  const key = compiler === "native" ? compiler : compiler.home;
  const backend = backends.get(key) ?? (await start(compiler));
  backends.set(key, backend);
  return backend;
}

async function start(compiler: ProjectRequest["compiler"]): Promise<Backend> {
  if (compiler === "native") return (await import("./native-backend.js")).nativeBackend();
  if (!isAtLeast(compiler, "7.0")) return (await import("./classic-backend.js")).classicBackend(compiler);
  return (await import("./spawned-backend.js")).spawnedBackend(compiler, await backendFor("native"));
}

async function answer(request: CheckRequest): Promise<CheckResponse> {
  try {
    let { texts } = request;
    const results: ProjectResult[] = [];
    for (const project of request.projects) {
      const backend = await backendFor(project.compiler);
      const { files, diagnostics, declarations } = rechecker.check(backend, project, { ...request, texts });
      if (declarations.size > 0) texts = new Map([...texts, ...declarations]);
      results.push({ files, diagnostics });
    }
    return { results };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

interface Job {
  readonly id: number;
  readonly request: CheckRequest;
}

/** In milliseconds. The answer about a few files often leads to another question at once. */
const FOLLOW_UP_TIME = 150;

const [queue, held, released]: [Job[], Job[], Job[]] = [[], [], []];
let working = false;

async function work(): Promise<void> {
  working = true;
  for (let job: Job | undefined; ;) {
    // Lets in the messages that have come meanwhile.
    await (job?.request.only && queue.length > 0 ? setTimeout(FOLLOW_UP_TIME) : setImmediate());
    // A check of a few files is what a decision waits for. Whole checks are often only made ahead of time.
    const urgent = queue.findIndex(({ request }) => request.only);
    job = queue.splice(Math.max(0, urgent), 1)[0] ?? released.shift();
    if (job === undefined) break;
    parentPort?.postMessage({ id: job.id, response: await answer(job.request) } satisfies Reply);
  }
  working = false;
}

function close(): void {
  for (const jobs of [queue, held, released]) jobs.length = 0;
  for (const backend of backends.values()) backend.close();
  parentPort?.close();
}

parentPort?.on("message", (message: Message) => {
  if (message === "close") return close();
  if (message === "hold") held.push(...released.splice(0), ...queue.splice(0));
  else if (message === "release") released.push(...held.splice(0));
  else queue.push(message);
  if (!working) void work();
});
