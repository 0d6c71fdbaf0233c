export interface User {
  id: string;
  orgId: string;
  name: string;
}

const balances = new Map<string, number>();

export function transfer(fromUserId: string, orgId: string): string {
  balances.set(fromUserId, 0);
  return `${fromUserId} pays ${orgId}`;
}
