import { execSync } from "node:child_process";
import fs from "node:fs";

export default function installCompilers() {
  const cwd = new URL("../compilers/", import.meta.url);
  const changedAt = (file) => fs.statSync(new URL(file, cwd), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json")) return;
  execSync("npm ci --no-audit --no-fund", { cwd, stdio: "inherit" });
}
