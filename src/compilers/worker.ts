// The entry point of a checking worker. It answers requests in order, and ends on `null`.
import { parentPort } from "node:worker_threads";
import { messageOf } from "../base/refusal.js";
import { isAtLeast } from "./installed.js";
import type { Backend, CheckRequest, CheckResponse, ProjectRequest, ProjectResult } from "./protocol.js";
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

let queue = Promise.resolve();

parentPort?.on("message", (request: CheckRequest | null) => {
  queue = queue.then(async () => {
    if (request !== null) return parentPort?.postMessage(await answer(request));
    for (const backend of backends.values()) backend.close();
    return parentPort?.close();
  });
});
