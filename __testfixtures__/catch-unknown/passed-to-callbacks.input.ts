interface Reporter {
  report(error: Error): void;
}
class Printer implements Reporter {
  report(error: Error) {
    console.log("printer", error.name);
  }
}
class LoudPrinter extends Printer {
  report(error: Error) {
    console.log("loud", error.name);
  }
}
class Undeclared {
  report(error: Error) {
    console.log("undeclared", error.name);
  }
}
const literal: Reporter = { report: (error) => console.log("literal", error.name) };

type Done = (error?: Error) => void;
function named(error?: Error) {
  console.log("named", error?.name);
}

interface Events {
  failed: (error: Error) => void;
  stopped: [code: number, reason: Error];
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
emitter.on("failed", (error) => console.log("listener", error.name));
emitter.once("stopped", (code, reason) => console.log(code, reason.name));

function run(reporter: Reporter, done: Done, options: { onError?: (error: Error) => void }) {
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
run(new Undeclared(), (error) => console.log("inline", error?.name), {});
run(literal, () => {}, {
  onError(error) {
    console.log("method", error.name);
  },
});
export {};
