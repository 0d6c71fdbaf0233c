// Progress goes to standard error: a live list on a terminal, and plain lines anywhere else.
import { cached } from "../base/collections.js";
import { figure, plural } from "../base/words.js";
import type { Delivered } from "../pipeline/delivery.js";
import type { RunObserver } from "../pipeline/run.js";

export async function withProgress<T>(work: (observer: RunObserver) => Promise<T>): Promise<T> {
  // A terminal that reports no width, as some containers have, would get one letter to a line.
  if (!process.stderr.isTTY || !process.stderr.columns || process.env["CI"] || process.env["TERM"] === "dumb") {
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
  const planned = async (phases: readonly string[]): Promise<void> => {
    phases.forEach(outcomeOf);
    const logger = new ListrLogger({
      useIcons: false,
      processOutput: new ProcessOutput(process.stderr, process.stderr),
    });
    const tasks = new Listr([], { forceTTY: true, registerSignalListeners: false, rendererOptions: { logger } });
    let begin = (): void => undefined;
    const begun = new Promise<void>((resolve) => (begin = resolve));
    for (const phase of phases) {
      tasks.add({
        title: phase,
        task: async (_, task) => {
          begin();
          const line = await outcomeOf(phase).promise;
          if (line === undefined) task.skip();
          else task.title = line;
        },
      });
    }
    list = tasks.run();
    // Analysis holds the thread for long stretches, so the list is drawn before it starts.
    await Promise.race([begun, list]);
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
