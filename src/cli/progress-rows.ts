// The entry point of the thread that draws progress on a terminal: a row for each phase, with its step and its time.
import { on } from "node:events";
import fs from "node:fs";
import { Writable } from "node:stream";
import { parentPort, workerData } from "node:worker_threads";
import { Listr, ListrLogger, ProcessOutput, type DefaultRenderer, type ListrTaskWrapper } from "listr2";

export type ProgressEvent =
  | { readonly kind: "planned"; readonly phases: readonly string[] }
  | { readonly kind: "started"; readonly phase: string }
  | { readonly kind: "step" | "note" | "finished"; readonly text: string }
  | { readonly kind: "ended" };

type Row = ListrTaskWrapper<unknown, typeof DefaultRenderer, typeof DefaultRenderer>;

const STANDARD_ERROR = 2;
/** Nothing could show the cursor again after Ctrl-C, as only the main thread hears of signals. */
const HIDE_CURSOR = "\u001b[?25l";

const size = workerData as { columns: number; rows: number };
const messages = on(parentPort as NonNullable<typeof parentPort>, "message");
let hasEnded = false;

async function nextEvent(): Promise<ProgressEvent> {
  if (hasEnded) return { kind: "ended" };
  const [event] = (await messages.next()).value as [ProgressEvent];
  hasEnded = event.kind === "ended";
  return event;
}

/** Shows the events on this row, up to the one that ends it. */
async function follow(row: Row, name: string, last: ProgressEvent["kind"]): Promise<void> {
  const begun = Date.now();
  const notes: string[] = [];
  let step = "";
  const draw = (): void => {
    row.title = `${name}${step && `: ${step}`} (${Math.round((Date.now() - begun) / 1000)} s)`;
  };
  const timer = setInterval(draw, 1000);
  for (let event = await nextEvent(); ; event = await nextEvent()) {
    if (event.kind === "note") {
      notes.push(`Note: ${event.text}`);
      row.output = notes.join("\n");
    } else step = "text" in event ? event.text : "";
    if (event.kind !== last && hasEnded) row.skip(name);
    else draw();
    if (event.kind === last || hasEnded) break;
  }
  clearInterval(timer);
}

/** This thread's own streams lead through the main one, which may be busy. */
function terminal(): NodeJS.WriteStream {
  const stream = new Writable({
    write: (chunk: Buffer, _, done) => {
      fs.writeFileSync(STANDARD_ERROR, chunk.toString().replaceAll(HIDE_CURSOR, ""));
      done();
    },
  });
  return Object.assign(stream, size, { isTTY: true }) as NodeJS.WriteStream;
}

const first = await nextEvent();
const phases = first.kind === "planned" ? first.phases : [];
const rows = [
  { name: "project", last: phases.length > 0 ? "started" : "ended" },
  ...phases.map((name) => ({ name, last: "finished" }) as const),
  ...(phases.length > 0 ? [{ name: "report", last: "ended" } as const] : []),
] as const;
// listr2 asks standard output whether it may draw, and how wide. This thread's is never written to.
Object.assign(process.stdout, size, { isTTY: true });
const logger = new ListrLogger({ useIcons: true, processOutput: new ProcessOutput(terminal(), terminal()) });
const tasks = rows.map(({ name, last }) => ({
  title: name,
  task: (_: unknown, row: Row) => follow(row, name, last),
  rendererOptions: { persistentOutput: true },
}));
if (!hasEnded) await new Listr(tasks, { registerSignalListeners: false, rendererOptions: { logger } }).run();
parentPort?.close();
