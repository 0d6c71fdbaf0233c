import fs from "node:fs";
import { readText } from "../base/files.js";
import { codeOf, messageOf, Refusal } from "../base/refusal.js";

/** Makes sure that one run at a time writes. Returns the function that lets go. */
export function takeLock(folder: string): () => void {
  const lock = `${folder}/lock`;
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(lock, String(process.pid), { flag: "wx" });
  } catch (error) {
    if (codeOf(error) !== "EEXIST") {
      throw new Refusal(
        `Cannot write ${lock}: ${messageOf(error)}`,
        "Check the folder's permissions and the free disk space.",
      );
    }
    const holder = Number(readText(lock));
    if (holder > 0 ? isRunning(holder) : isRecent(lock)) {
      throw new Refusal(
        `Another ts-tighten run (process ${holder}) is working on this project.`,
        `Wait for it to end. If there is none, delete ${lock}.`,
      );
    }
    fs.rmSync(lock, { force: true });
    return takeLock(folder);
  }
  return () => {
    fs.rmSync(lock, { force: true });
    if (fs.existsSync(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** An empty lock is being written at this moment, or was left by a run that died doing so. */
function isRecent(lock: string): boolean {
  return Date.now() - (fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? 0) < 5000;
}
