// skips: not-json, not-json, not-checkable, not-checkable, generic, code-expects-less, code-expects-less, code-expects-less, code-expects-less, code-expects-less, code-expects-less, code-expects-less, checked-by-hand, checked-by-hand, checked-by-hand, checked-by-hand
class Money {
  cents = 0;
}
interface Order { id: string; placed: Date }
interface Options { size: number }
interface Cart { items: string[] }
type Command = { kind: "start" } | { kind: "stop" };

export const order = (text: string) => JSON.parse(text) as Order;
export const money = (text: string) => JSON.parse(text) as Money;
export const revived = (text: string) => JSON.parse(text, (_, value) => value) as Money;
export const middle = (text: string) => JSON.parse(text) as [...string[], number];
export const parse = <T>(text: string) => JSON.parse(text) as T;

export const empty = (text?: string) => JSON.parse(text ?? "{}") as Options;
export const merged = (text: string) => ({ colour: "red", ...(JSON.parse(text) as Options) });
export const cart = (text: string) => JSON.parse(text) as Cart;
export const count = (one: Cart) => one.items?.length ?? 0;

export function size(text: string): number {
  const options: Options = JSON.parse(text);
  return options ? options.size : 0;
}

export function failure(text: string): string {
  const body = JSON.parse(text) as { error: string };
  return body.error || "none";
}

export function obey(text: string): string {
  const command = JSON.parse(text) as Command;
  switch (command.kind) {
    case "start":
    case "stop":
      return "known";
    default:
      return "from a later version";
  }
}

export function create(text: string): Options {
  const options = JSON.parse(text) as Options;
  options.size = text.length;
  return options;
}

export function names(text: string): string[] {
  const list = JSON.parse(text) as string[];
  return Array.isArray(list) ? list : [];
}

export function isOurs(text: string): boolean {
  const message = JSON.parse(text) as { source: "editor" };
  return message.source === "editor";
}

export function isToolCall(text: string): boolean {
  const chunk = JSON.parse(text) as { block?: { type: "tool" } };
  return chunk.block?.type === "tool";
}

export function themeOf(text: string): string {
  const theme = JSON.parse(text) as "light" | "dark";
  return theme === "light" || theme === "dark" ? theme : "system";
}
