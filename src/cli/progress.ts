// Progress goes to standard error: a live list on a terminal, and plain lines anywhere else.
import { cached } from "../base/collections.js";
import { figure, plural } from "../base/words.js";
import type { Delivered } from "../pipeline/delivery.js";
import type { RunObserver } from "../pipeline/run.js";

export async function withProgress<T>(work: (observer: RunObserver) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env["CI"] || process.env["TERM"] === "dumb") {
    return work({ finished: (phase, result) => process.stderr.write(`${progressLine(phase, result)}\n`) });
  }
  const { Listr, ListrLogger, ProcessOutput } = await import("listr2");
  const outcomes = new Map<string, { promise: Promise<string | undefined>; settle: (line?: string) => void }>();
  const outcomeOf = (phase: string): { promise: Promise<string | undefined>; settle: (line?: string) => void } =>
    cached(outcomes, phase, () => {
      let settle: (line?: string) => void = () => undefined;
      const promise = new Promise<string | undefined>((resolve) => (settle = resolve));
      return { promise, settle };
    });
  let list: Promise<unknown> | undefined;
  const planned = (phases: readonly string[]): void => {
    phases.forEach(outcomeOf);
    const logger = new ListrLogger({
      useIcons: false,
      processOutput: new ProcessOutput(process.stderr, process.stderr),
    });
    const tasks = new Listr([], { forceTTY: true, registerSignalListeners: false, rendererOptions: { logger } });
    for (const phase of phases) {
      tasks.add({
        title: phase,
        task: async (_, task) => {
          const line = await outcomeOf(phase).promise;
          if (line === undefined) task.skip();
          else task.title = line;
        },
      });
    }
    list = tasks.run();
  };
  try {
    return await work({ planned, finished: (phase, result) => outcomeOf(phase).settle(progressLine(phase, result)) });
  } finally {
    for (const { settle } of outcomes.values()) settle();
    await list;
  }
}

function progressLine(phase: string, { changes, skips, last }: Delivered): string {
  const converted = changes.flatMap(({ sites }) => sites).length;
  return `${phase}: ${figure(converted)} converted, ${figure(skips.length)} skipped, ${plural(last.errors.length, "error")}`;
}
