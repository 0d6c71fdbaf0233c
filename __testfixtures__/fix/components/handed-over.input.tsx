import { createElement, useRef } from "./runtime";

declare function createContext<T>(start: T): { Provider: (props: { value: T }) => JSX.Element; read(): T };

function useCart(store: any) {
  return { items: store.items, count: 0 };
}

export function cartOf(store: any) {
  const Cart = createContext(null);
  function Shop() {
    const cart = useCart(store);
    return <Cart.Provider value={cart} />;
  }
  return Shop;
}

export function Search() {
  const field = useRef<Field>();
  return <input ref={field} name={field.current ? "ready" : "waiting"} />;
}

export class Themed {
  static contextType = "theme";
  context: { colour: string };
}
