import {
  anyOf,
  arrayOf,
  checked,
  guardFor,
  instanceOf,
  isOrder,
  isTheme,
  nullable,
  objectOf,
  oneOf,
} from "./type-support/boundaries";

// changes: 12
// skips: code-expects-less, code-expects-less
export interface Order { id: number }
export type Theme = "light" | "dark";
type Job = { kind: "hash"; bytes: ArrayBuffer } | { kind: "wait"; until: Date };

const isJob = guardFor<Job>()(
  anyOf([
    objectOf({ kind: oneOf("hash"), bytes: instanceOf(ArrayBuffer) }),
    objectOf({ kind: oneOf("wait"), until: instanceOf(Date) }),
  ], "kind"),
);

export async function loadOrder(url: string): Promise<Order> {
  const response = await fetch(url);
  return checked(await response.json(), isOrder);
}

export async function loadOrders(url: string): Promise<number> {
  const response = await fetch(url);
  const orders = checked(await response.json(), arrayOf(isOrder));
  return orders.length;
}

export async function tryOrder(response: Response): Promise<Order | null> {
  try {
    return response.json().then((data) => checked(data, nullable(isOrder)));
  } catch {
    return null;
  }
}

export const cast = (response: Response) => response.json().then((data) => checked(data, isOrder));

export function show(url: string): Promise<void> {
  return fetch(url)
    .then((response) => response.json())
    .then((data) => checked(data, isOrder))
    .then((order: Order) => console.log(order.id));
}

export const theme = () => checked(localStorage.getItem("theme"), nullable(isTheme)) || "light";
export const draft = () => checked(JSON.parse(sessionStorage.getItem("draft") ?? "null"), nullable(isOrder));
export const lastId = () => checked(JSON.parse(localStorage.getItem("last")!), isOrder).id;
export const name = () => localStorage.getItem("name") as string;

export function saved(): Order {
  return JSON.parse(localStorage.getItem("order")!);
}

export async function place(response: Response): Promise<number> {
  const order = (await response.json()) as Order;
  return response.ok ? order.id : 0;
}

export function listen(socket: WebSocket, port: MessagePort): void {
  socket.addEventListener("message", (event) => {
    const order: Order = checked(JSON.parse(event.data), isOrder);
    console.log(order.id);
  });
  port.addEventListener("message", (event) => console.log(checked(event.data, isOrder)));
  port.addEventListener("message", ({ data }) => console.log(checked(data, isTheme)));
  port.onmessage = (event: MessageEvent<Job>) => {
    if (event.origin !== "") return;
    checked(event.data, isJob);
    console.log(event.data.kind === "hash" ? event.data.bytes : event.data.until);
  };
}
