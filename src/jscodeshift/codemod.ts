// What the stock jscodeshift command calls. It passes every module that its process loads through Babel, which cannot
// read the compiler, so the work is done on a thread with a module loader of its own.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { API, FileInfo, Options } from "jscodeshift";
import { lazy } from "../base/collections.js";
import type { FileRequest } from "./single-file.js";
import type { Reply } from "./worker.js";

const thread = lazy(() => {
  const worker = new Worker(new URL("worker.js", import.meta.url), { execArgv: [] });
  process.once("beforeExit", () => {
    worker.ref();
    worker.postMessage("close", []);
  });
  return worker;
});
let previous: Promise<unknown> = Promise.resolve();

/** The file's new text, or undefined if it stays as it is. */
export async function codemod(
  transform: string,
  file: FileInfo,
  api: API,
  options: Options,
): Promise<string | undefined> {
  const request = { transform, path: file.path, source: file.source, safeOnly: isSafeOnly(options["safe-only"]) };
  // jscodeshift starts a whole batch at once, and each file in progress would hold a program of its own.
  const pending = previous.then(() => ask(request));
  previous = pending.catch(() => undefined);
  const reply = await pending;
  if ("failure" in reply) throw new Error(reply.failure);
  for (const message of reply.messages) api.report(message);
  return reply.text;
}

/** jscodeshift takes the word after an option that it does not know as its value, even if that is a path. */
function isSafeOnly(value: unknown): boolean {
  if (value === undefined || value === false || value === "false") return false;
  if (value === true || value === "true") return true;
  throw new Error(`jscodeshift took ${JSON.stringify(value)} as the value of --safe-only. Write --safe-only=true.`);
}

async function ask(request: FileRequest): Promise<Reply> {
  const worker = thread();
  worker.ref();
  worker.postMessage(request, []);
  const [reply] = (await once(worker, "message").finally(() => worker.unref())) as [Reply];
  return reply;
}
