// leaves: TS2322
import { createElement } from "./runtime";

function Total(props: { prices: number[] }) {
  return <p>{props.prices.reduce((sum, price) => sum + price, 0)}</p>;
}

export const Basket = (props: { prices?: number[] }) => <Total prices={props.prices} />;
