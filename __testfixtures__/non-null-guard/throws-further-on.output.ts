import { defined } from "./type-support/guards";

interface Account {
  cents: number;
}
const isClosed = (mode: string): boolean => mode === "closed";

function euros(account: Account, mode: string): number {
  const divisor = isClosed(mode) ? 1 : 100;
  return account.cents / divisor;
}
const balance = (mode: string, account: Account): string => euros(account, mode).toFixed(2);

function statement(order: { account?: Account }): string {
  return balance("open", defined(order.account));
}

function first(orders: { account?: Account }[]): Account {
  return defined(orders[0].account);
}

for (const attempt of [() => statement({}), () => first([{}]).cents]) {
  try {
    console.log(attempt());
  } catch (error) {
    console.log(error instanceof TypeError);
  }
}
export {};
