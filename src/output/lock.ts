import { once } from "node:events";
import fs from "node:fs";
import { Worker } from "node:worker_threads";
import { readText } from "../base/files.js";
import { codeOf, messageOf, Refusal } from "../base/refusal.js";

/**
 * Makes sure that one run at a time writes, and gives the function that lets go. A lock is live while it is touched,
 * since a process id says nothing in a container. Analysis holds this thread, so another one does the touching.
 */
export async function takeLock(folder: string): Promise<() => void> {
  const lock = `${folder}/run.lock`;
  const holder = `${folder}/lock`;
  let keeper: Worker;
  try {
    keeper = new Worker(new URL("./lock-keeper.js", import.meta.url), { execArgv: [], workerData: lock });
    await once(keeper, "message");
    keeper.on("error", () => undefined).unref();
    fs.writeFileSync(holder, String(process.pid));
  } catch (error) {
    if (codeOf(error) === "ELOCKED") {
      throw new Refusal(
        `Another ts-tighten run (process ${readText(holder) ?? "unknown"}) is working on this project.`,
        "Wait for it to end.",
      );
    }
    throw new Refusal(
      `Cannot write ${lock}: ${messageOf(error)}`,
      "Check the folder's permissions and the free disk space.",
    );
  }
  return () => {
    void keeper.terminate();
    for (const file of [holder, lock]) fs.rmSync(file, { force: true, recursive: true });
    if (fs.existsSync(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  };
}
