import { jest } from "../runner";

class Store {
  size(): number {
    return 0;
  }
}

let store;
export function setUp() {
  store = new Store();
  store.size = jest.fn();
}
export function check() {
  store.size.mockReturnValue(2);
  return store.size();
}
