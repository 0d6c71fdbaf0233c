// skips: any-is-right, boundary
declare const bus: { on(event: string, listener: (...values: any[]) => void): void };
interface Message {
  payload: unknown;
}
export const heartbeat: Message = { payload: 0 };
export const receive = (text: string): Message[] => JSON.parse(text);

export const settings: any = { theme: "light" };
export const load = (text: string): void => void Object.assign(settings, JSON.parse(text));

function show(status: unknown): void {
  console.log(status);
}
export const watch = (): void => bus.on("status", show);
show("waiting");

const names: string[] = [];
names.push("a");
console.log(names);
