import { execFile, spawn } from "node:child_process";

/** Wall time, and the peak of the summed resident memory of a Node.js process and all that it starts. */
export function measure(args, cwd, exitCodes) {
  const started = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "ignore", "pipe"] });
  let peak = 0;
  let complaint = "";
  child.stderr.on("data", (chunk) => (complaint = (complaint + chunk).slice(-2000)));
  const sampler = setInterval(() => {
    execFile("ps", ["-A", "-o", "pid=,ppid=,rss="], (_, table) => (peak = Math.max(peak, kilobytes(table, child.pid))));
  }, 250);
  return new Promise((resolve, reject) => {
    child.on("close", (code) => {
      clearInterval(sampler);
      const seconds = (performance.now() - started) / 1000;
      if (exitCodes.includes(code)) resolve({ seconds, megabytes: Math.round(peak / 1024) });
      else reject(new Error(`${args.join(" ")} failed:\n${complaint}`));
    });
  });
}

function kilobytes(table, root) {
  const rows = table.split("\n").map((row) => row.trim().split(/\s+/).map(Number));
  const below = (wanted) =>
    rows.reduce(
      (total, [pid, parent, size]) => total + (pid === wanted ? size : parent === wanted ? below(pid) : 0),
      0,
    );
  return below(root);
}
