// The entry point of the thread that takes a run's lock and keeps it fresh, until the thread is ended.
import fs from "node:fs";
import path from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import lockfile from "proper-lockfile";

/** In milliseconds. */
const STALE = 4000;
const PAUSE = 250;

const lock = workerData as string;
await lockfile.lock(lock, {
  lockfilePath: lock,
  realpath: false,
  stale: STALE,
  update: STALE / 4,
  // A killed run's lock must have time to grow stale. A fresh one is dated up to a second ahead.
  retries: { retries: (STALE + 1500) / PAUSE, factor: 1, minTimeout: PAUSE },
  // The folder may be new, or gone with a run that has ended meanwhile.
  fs: {
    ...fs,
    mkdir: (folder: string, done: fs.NoParamCallback) => {
      fs.mkdirSync(path.dirname(folder), { recursive: true });
      fs.mkdir(folder, done);
    },
  },
});
parentPort?.on("message", () => undefined).postMessage("locked", []);
