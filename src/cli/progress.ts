// Progress goes to standard error: one line that is redrawn on a terminal, and plain lines anywhere else.
import { figure, plural } from "../base/words.js";
import type { RunObserver } from "../commands/run.js";
import type { PhaseResult } from "../pipeline/result.js";

/** In milliseconds. A log gets a line for a step only if it has been silent for this long. */
const SILENCE = 10_000;

export async function withProgress<T>(work: (observer: RunObserver) => Promise<T>): Promise<T> {
  const { stderr, env } = process;
  const isLive = stderr.isTTY && stderr.columns > 0 && !env["CI"] && env["TERM"] !== "dumb";
  const begun = Date.now();
  let phases: readonly string[] = [];
  let heading = "";
  let step = "";
  let lastLine = begun;

  const erase = (): void => {
    if (isLive) stderr.write("\r\u001b[K");
  };
  const print = (line: string): void => {
    erase();
    stderr.write(`${line}\n`);
    lastLine = Date.now();
  };
  const show = (): void => {
    if (step === "") return;
    const status = `${heading}${step} (${Math.round((Date.now() - begun) / 1000)} s)`;
    if (isLive) stderr.write(`\r\u001b[K${status.slice(0, stderr.columns - 1)}`);
    else if (Date.now() - lastLine >= SILENCE) print(status);
  };
  const timer = setInterval(show, 1000).unref();
  try {
    return await work({
      planned: (names) => (phases = names),
      warned: (warning) => print(`Note: ${warning}`),
      started: (phase) => (heading = `[${phases.indexOf(phase) + 1}/${phases.length}] ${phase}: `),
      // Analysis holds the thread, and no timer runs meanwhile.
      stepped: (text) => {
        step = text;
        show();
      },
      finished: (result) => print(progressLine(result)),
    });
  } finally {
    clearInterval(timer);
    erase();
  }
}

function progressLine({ phase, changes, skips, last }: PhaseResult): string {
  const converted = changes.flatMap(({ sites }) => sites).length;
  return `${phase.name}: ${figure(converted)} converted, ${figure(skips.length)} skipped, ${plural(last.errors.length, "error")}`;
}
