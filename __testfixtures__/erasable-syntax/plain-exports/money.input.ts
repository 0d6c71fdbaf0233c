/** Amounts in cents. */
export namespace Money {
  export type Cents = number;
  export let formatted = 0;

  export function format(amount: Cents) {
    formatted++;
    return (amount / 100).toFixed(2);
  }
}
