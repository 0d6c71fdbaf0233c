// The entry point of the thread that `codemod.ts` starts.
import { parentPort } from "node:worker_threads";
import { messageOf } from "../base/refusal.js";
import { closeSessions, transformFile, type FileRequest, type FileResult } from "./single-file.js";

export type Reply = FileResult | { readonly failure: string };

async function answer(message: FileRequest | "close"): Promise<void> {
  if (message === "close") return closeSessions().then(() => parentPort?.close());
  const reply: Reply = await transformFile(message).catch((error: unknown) => ({ failure: messageOf(error) }));
  return parentPort?.postMessage(reply);
}

parentPort?.on("message", (message: FileRequest | "close") => void answer(message));
