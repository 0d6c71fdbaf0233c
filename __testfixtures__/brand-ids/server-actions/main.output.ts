import * as actions from "./actions";
import { PostId } from "./type-support/ids";

void actions.like(PostId("/p1".slice(1)));
console.log(Object.keys(actions));
