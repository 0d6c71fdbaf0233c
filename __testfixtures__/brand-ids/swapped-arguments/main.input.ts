// rejects: transfer(user.orgId, user.id);
import { transfer, type User } from "./bank";

const user: User = { id: "u1", orgId: "o1", name: "Ada" };
console.log(transfer(user.id, user.orgId));
