// Progress goes to standard error: rows that are redrawn on a terminal, and plain lines anywhere else.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { figure, plural } from "../base/words.js";
import type { RunObserver } from "../commands/run.js";
import type { PhaseResult } from "../pipeline/result.js";
import type { ProgressEvent } from "./progress-rows.js";
import type { Timings } from "./timings.js";

/** In milliseconds. A log gets a line for a step only if it has been silent for this long. */
const SILENCE = 10_000;

interface View {
  readonly show: (event: ProgressEvent) => void;
  readonly close: () => unknown;
}

export async function withProgress<T>(work: (observer: RunObserver) => Promise<T>, timings: Timings): Promise<T> {
  const { stderr, env } = process;
  const isLive = stderr.isTTY && stderr.columns > 0 && !env["CI"] && env["TERM"] !== "dumb";
  const { show, close } = isLive ? terminalView() : logView();
  let step = "";
  try {
    return await work({
      planned: (phases) => show({ kind: "planned", phases }),
      warned: (text) => show({ kind: "note", text }),
      started: (phase) => show({ kind: "started", phase }),
      stepped: (name, detail) => {
        timings.begin(name);
        step = detail === undefined ? name : `${name}, ${detail}`;
        show({ kind: "step", text: step });
      },
      checking: (kind, isWhole) => timings.count(kind, isWhole),
      advanced: ({ done, total }) => show({ kind: "step", text: `${step}, file ${figure(done)} of ${figure(total)}` }),
      finished: (result) => show({ kind: "finished", text: outcomeOf(result) }),
    });
  } finally {
    await close();
  }
}

function outcomeOf({ changes, skips, last }: PhaseResult): string {
  const converted = changes.flatMap(({ sites }) => sites).length;
  return `${figure(converted)} converted, ${figure(skips.length)} skipped, ${plural(last.errors.length, "error")}`;
}

/** Analysis holds this thread for seconds at a time, so another one draws. */
function terminalView(): View {
  const { columns, rows } = process.stderr;
  const worker = new Worker(new URL("./progress-rows.js", import.meta.url), {
    execArgv: [],
    workerData: { columns, rows },
  });
  // The work goes on whatever becomes of its picture.
  const ended = once(worker, "exit").catch(() => undefined);
  const show = (event: ProgressEvent): void => worker.postMessage(event, []);
  return {
    show,
    close: () => {
      show({ kind: "ended" });
      return ended;
    },
  };
}

function logView(): View {
  const begun = Date.now();
  let phases: readonly string[] = [];
  let phase = "";
  let step = "";
  let lastLine = begun;
  const print = (line: string): void => {
    process.stderr.write(`${line}\n`);
    lastLine = Date.now();
  };
  const breakSilence = (): void => {
    if (step === "" || Date.now() - lastLine < SILENCE) return;
    const heading = phase && `[${phases.indexOf(phase) + 1}/${phases.length}] ${phase}: `;
    print(`${heading}${step} (${Math.round((Date.now() - begun) / 1000)} s)`);
  };
  const timer = setInterval(breakSilence, 1000).unref();
  return {
    show: (event) => {
      if (event.kind === "planned") phases = event.phases;
      if (event.kind === "note") print(`Note: ${event.text}`);
      if (event.kind === "started") phase = event.phase;
      if (event.kind === "finished") print(`${phase}: ${event.text}`);
      if (event.kind !== "step") return;
      step = event.text;
      breakSilence();
    },
    close: () => clearInterval(timer),
  };
}
