import { describe } from "./parser";

console.log(describe());
