import { Port } from "./port";

console.log(Port.Https);
