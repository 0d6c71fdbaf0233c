import { Port } from "./server";

console.log(Port.Https);
