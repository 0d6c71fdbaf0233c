// Runs the command line in this process, where the compiler is loaded and warm. A process of its own takes a second.
import { vi } from "vitest";
import { main } from "../../dist/src/cli/main.js";

let previous = Promise.resolve();

/** The working folder and the streams are the process's, so commands take turns. */
export function command(cwd, args) {
  const result = previous.then(() => captured(cwd, args));
  previous = result.catch(() => undefined);
  return result;
}

async function captured(cwd, args) {
  const home = process.cwd();
  const chunks = { stdout: [], stderr: [] };
  const spies = Object.keys(chunks).flatMap((name) => [
    vi.spyOn(process[name], "write").mockImplementation((chunk) => chunks[name].push(Buffer.from(chunk)) > 0),
    vi.spyOn(process[name], "on").mockReturnThis(),
  ]);
  try {
    process.chdir(cwd);
    await main([process.execPath, "ts-tighten", ...args]);
    const bytes = Buffer.concat(chunks.stdout);
    const stderr = Buffer.concat(chunks.stderr).toString();
    return { status: process.exitCode ?? 0, bytes, stdout: bytes.toString(), stderr };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}
