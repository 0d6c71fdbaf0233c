// changes: 12
// skips: code-expects-less, code-expects-less
export interface Order { id: number }
export type Theme = "light" | "dark";
type Job = { kind: "hash"; bytes: ArrayBuffer } | { kind: "wait"; until: Date };

export async function loadOrder(url: string): Promise<Order> {
  const response = await fetch(url);
  return response.json();
}

export async function loadOrders(url: string): Promise<number> {
  const response = await fetch(url);
  const orders = (await response.json()) as Order[];
  return orders.length;
}

export async function tryOrder(response: Response): Promise<Order | null> {
  try {
    return response.json();
  } catch {
    return null;
  }
}

export const cast = (response: Response) => response.json() as Promise<Order>;

export function show(url: string): Promise<void> {
  return fetch(url)
    .then((response) => response.json())
    .then((order: Order) => console.log(order.id));
}

export const theme = () => (localStorage.getItem("theme") as Theme) || "light";
export const draft = () => JSON.parse(sessionStorage.getItem("draft") ?? "null") as Order | null;
export const lastId = () => (JSON.parse(localStorage.getItem("last")!) as Order).id;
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
    const order: Order = JSON.parse(event.data);
    console.log(order.id);
  });
  port.addEventListener("message", (event) => console.log(event.data as Order));
  port.addEventListener("message", ({ data }) => console.log(data as Theme));
  port.onmessage = (event: MessageEvent<Job>) => {
    if (event.origin !== "") return;
    console.log(event.data.kind === "hash" ? event.data.bytes : event.data.until);
  };
}
