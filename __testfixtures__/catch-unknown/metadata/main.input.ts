// skips: passed-as-type, passed-as-type
const Logged = (..._: unknown[]): void => {};

@Logged
class Panel {
  error: Error;

  @Logged
  report(error: Error) {
    console.log(error.name);
  }

  run() {
    try { JSON.parse("{"); } catch (e: any) { this.report(e); }
    try { JSON.parse("{"); } catch (e: any) { this.error = e; }
  }
}
new Panel().run();
export {};
