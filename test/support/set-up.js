// Runs once, before all tests: installs the other compilers, and makes the folder for throwaway projects.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export default function setUp({ provide }) {
  const cwd = new URL("../compilers/", import.meta.url);
  const changedAt = (file) => fs.statSync(new URL(file, cwd), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json"))
    execSync("npm ci --no-audit --no-fund", { cwd, stdio: "inherit" });

  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tighten-tests-")));
  provide("scratch", scratch);
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
