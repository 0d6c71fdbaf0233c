import * as boot from "./boot";

console.log(boot.Stage.Warm);
