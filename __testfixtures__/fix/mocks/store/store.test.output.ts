import { jest } from "../runner";

class Store {
  size(): number {
    return 0;
  }
}

let store: Store;
export function setUp() {
  store = new Store();
  store.size = jest.fn();
}
export function check() {
  jest.mocked(store.size).mockReturnValue(2);
  return store.size();
}
