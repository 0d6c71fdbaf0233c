// rejects: transfer(user.orgId, user.id);
import { transfer, type User } from "./bank";
import { OrgId, UserId } from "../type-support/ids";

const user: User = { id: UserId("u1"), orgId: OrgId("o1"), name: "Ada" };
console.log(transfer(user.id, user.orgId));
