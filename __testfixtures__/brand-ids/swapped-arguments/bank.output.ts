import type { OrgId, UserId } from "../type-support/ids";

export interface User {
  id: UserId;
  orgId: OrgId;
  name: string;
}

const balances = new Map<UserId, number>();

export function transfer(fromUserId: UserId, orgId: OrgId): string {
  balances.set(fromUserId, 0);
  return `${fromUserId} pays ${orgId}`;
}
