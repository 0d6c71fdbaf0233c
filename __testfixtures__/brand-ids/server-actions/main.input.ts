import * as actions from "./actions";

void actions.like("/p1".slice(1));
console.log(Object.keys(actions));
