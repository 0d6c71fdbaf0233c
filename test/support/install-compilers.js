import { execSync } from "node:child_process";
import fs from "node:fs";

export default function installCompilers() {
  const cwd = new URL("../compilers/", import.meta.url);
  if (fs.existsSync(new URL("node_modules/.package-lock.json", cwd))) return;
  execSync("npm ci --no-audit --no-fund", { cwd, stdio: "inherit" });
}
