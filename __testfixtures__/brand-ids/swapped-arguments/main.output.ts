// rejects: transfer(user.orgId, user.id);
import { OrgId, UserId } from "../type-support/ids";
import { transfer, type User } from "./bank";

const user: User = { id: UserId("u1"), orgId: OrgId("o1"), name: "Ada" };
console.log(transfer(user.id, user.orgId));
