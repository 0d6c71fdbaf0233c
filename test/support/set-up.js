// Runs once, before all tests: installs the other compilers, and makes the folder for throwaway projects.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import installCompilers from "./install-compilers.js";

export default function setUp({ provide }) {
  installCompilers();
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tighten-tests-")));
  provide("scratch", scratch);
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
