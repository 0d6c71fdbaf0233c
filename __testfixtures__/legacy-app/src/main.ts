import { giveBack, lend } from "./loans";
import { register } from "./readers";
import { remindAll } from "./reminders";

const first = register({ id: "r-1", name: "first reader", email: "first@example.org" });
const second = register({ id: "r-2", name: "second reader" });

lend("atlas", first.id, 1);
lend("cookbook", second.id, 2);
lend("dictionary", second.id, 2);
giveBack("dictionary");

void remindAll(30);
