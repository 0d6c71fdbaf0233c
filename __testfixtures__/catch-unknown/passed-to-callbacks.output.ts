import { fieldsOf, maybeFieldsOf } from "./type-support/errors";

interface Reporter {
  report(error: unknown): void;
}
class Printer implements Reporter {
  report(error: unknown) {
    console.log("printer", fieldsOf(error).name);
  }
}
class LoudPrinter extends Printer {
  report(error: unknown) {
    console.log("loud", fieldsOf(error).name);
  }
}
class Undeclared {
  report(error: unknown) {
    console.log("undeclared", fieldsOf(error).name);
  }
}
const literal: Reporter = { report: (error) => console.log("literal", fieldsOf(error).name) };

type Done = (error?: unknown) => void;
function named(error?: unknown) {
  console.log("named", maybeFieldsOf(error)?.name);
}

interface Events {
  failed: (error: unknown) => void;
  stopped: [code: number, reason: unknown];
}
class Emitter {
  private readonly listeners: Record<string, Function> = {};
  on<K extends "failed">(event: K, listener: Events[K]) {
    this.listeners[event] = listener;
  }
  once(event: "stopped", listener: (...values: Events["stopped"]) => void) {
    this.listeners[event] = listener;
  }
  emit<K extends "failed">(event: K, ...values: Parameters<Events[K]>) {
    this.listeners[event](...values);
  }
  stop(...values: Events["stopped"]) {
    this.listeners.stopped(...values);
  }
}
const emitter = new Emitter();
emitter.on("failed", (error) => console.log("listener", fieldsOf(error).name));
emitter.once("stopped", (code, reason) => console.log(code, fieldsOf(reason).name));

function run(reporter: Reporter, done: Done, options: { onError?: (error: unknown) => void }) {
  try {
    JSON.parse("{");
  } catch (e) {
    reporter.report(e);
  }
  try {
    JSON.parse("{");
  } catch (e) {
    done(e);
    options.onError?.(e);
    emitter.emit("failed", e);
    emitter.stop(1, e);
  }
}
run(new LoudPrinter(), named, {});
run(new Undeclared(), (error) => console.log("inline", maybeFieldsOf(error)?.name), {});
run(literal, () => {}, {
  onError(error) {
    console.log("method", fieldsOf(error).name);
  },
});
export {};
