// The entry point of a checking worker. It answers one request at a time, each from a program loaded afresh.
import { parentPort } from "node:worker_threads";
import { isDependency } from "../base/paths.js";
import { messageOf } from "../base/refusal.js";
import { declarationFilesOf } from "../workspace/build-outputs.js";
import type { Backend, CheckRequest, CheckResponse, Message, Progress, ProjectRequest, Reply } from "./protocol.js";
import { routeProxies } from "./svelte/route-proxies.js";
import { forgetOriginals } from "./texts.js";

/** In milliseconds. */
const PROGRESS_INTERVAL = 100;

const backends = new Map<string, Backend>();
/** By tsconfig. */
const lastFiles = new Map<string, ReadonlySet<string>>();

async function backendFor(project: ProjectRequest, request: CheckRequest): Promise<Backend> {
  const key = [
    project.backend,
    project.backend === "classic" && project.compiler.home,
    project.backend === "angular" && project.components?.home,
  ].join();
  const backend = backends.get(key) ?? (await start(project, request));
  backends.set(key, backend);
  return backend;
}

async function start(project: ProjectRequest, request: CheckRequest): Promise<Backend> {
  if (project.backend === "native") return (await import("./native/backend.js")).nativeBackend(request.projects);
  if (project.backend === "classic") return (await import("./classic/backend.js")).classicBackend(project.compiler);
  if (project.backend === "angular")
    return (await import("./angular/backend.js")).angularBackend(project.components?.home ?? "");
  const native = await backendFor({ ...project, backend: "native" }, request);
  return (await import("./spawned/backend.js")).spawnedBackend(native, project.top);
}

/**
 * A check of some files need not load a project that had none of them, unless others read its declarations. Any
 * project may have a file of a dependency.
 */
function isBesideThePoint({ file, rootFiles, build }: ProjectRequest, { only, coverage }: CheckRequest): boolean {
  const had = lastFiles.get(file);
  if (only === undefined || had === undefined || coverage || build) return false;
  return !only.some((one) => had.has(one) || rootFiles.includes(one) || isDependency(one));
}

let lastTold = 0;

function tell(progress: Progress): void {
  if (performance.now() - lastTold < PROGRESS_INTERVAL) return;
  lastTold = performance.now();
  parentPort?.postMessage(progress, []);
}

async function answer(request: CheckRequest): Promise<CheckResponse> {
  const texts = new Map(request.texts);
  const results = [];
  for (const project of request.projects) {
    if (isBesideThePoint(project, request)) {
      results.push({ files: [], printed: [], found: [], emitted: new Map() });
      continue;
    }
    for (const [file, text] of await routeProxies(project, texts)) texts.set(file, text);
    const program = (await backendFor(project, request)).load(project, texts);
    const { files } = program;
    lastFiles.set(project.file, new Set(files));
    const errors = program.errors(request, tell);
    const coverage = request.coverage ? program.coverage?.(files) : undefined;
    const built = project.build ? declarationFilesOf(project.build, program.declarations(files)) : [];
    const emitted = request.emit ? program.javaScript(request.only ?? files) : new Map();
    for (const [file, text] of built) texts.set(file, text);
    results.push({ files, ...errors, emitted, coverage });
  }
  return { results };
}

async function handle(message: Message): Promise<void> {
  if (message === "close" || message === "forget") {
    for (const backend of backends.values()) backend.close();
    backends.clear();
    lastFiles.clear();
    forgetOriginals();
    return message === "close" ? parentPort?.close() : parentPort?.postMessage(message, []);
  }
  if (isClosing) return;
  const response = await answer(message.request).catch((error: unknown) => ({ failure: messageOf(error) }));
  parentPort?.postMessage({ id: message.id, response } satisfies Reply);
}

let isClosing = false;
let previous = Promise.resolve();
parentPort?.on("message", (message: Message) => {
  isClosing ||= message === "close";
  previous = previous.then(() => handle(message));
});
