// skips: outside-type, decorator-metadata, raw-source, parses-id
import type { Store, watch } from "sessions";

const column = (): PropertyDecorator => () => {};

export class MemoryStore implements Store {
  drop(sessionId: string) {}
  @column() tenantId: string = "t1";
}

export const listen = (start: typeof watch) => start((topicId: string) => console.log(topicId));
export const isOrderId = (orderId: string) => orderId.startsWith("o");
console.log(new MemoryStore().tenantId);
