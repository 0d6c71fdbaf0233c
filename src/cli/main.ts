import { CommanderError } from "commander";
import { codeOf, messageOf, Refusal } from "../base/refusal.js";
import { buildProgram } from "./program.js";

const BAD_USAGE_OR_PROJECT = 2;

export async function main(argv: readonly string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    // The reader has seen enough, as with `| head`. The work itself goes on to its end.
    stream.on("error", (error) => {
      if (codeOf(error) !== "EPIPE") throw error;
    });
  }
  try {
    await buildProgram().parseAsync(argv);
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE_OR_PROJECT;
      return;
    }
    const { problem, remedy } = error instanceof Refusal ? error : unexpected(error);
    process.stderr.write(`error: ${problem}\n${remedy}\n`);
    if (argv.includes("--json"))
      process.stdout.write(`${JSON.stringify({ schemaVersion: 1, error: { problem, remedy } }, null, 2)}\n`);
    process.exitCode = BAD_USAGE_OR_PROJECT;
  }
}

function unexpected(error: unknown): Refusal {
  const detail = process.env["TS_TIGHTEN_DEBUG"] && error instanceof Error ? error.stack : undefined;
  return new Refusal(
    `ts-tighten failed unexpectedly: ${detail ?? messageOf(error)}`,
    "No phase is half written. Set TS_TIGHTEN_DEBUG=1 for details to put in a bug report.",
  );
}
