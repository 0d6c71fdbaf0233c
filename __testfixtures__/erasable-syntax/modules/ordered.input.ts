import { small } from "./lib/sizes";

console.log("first", small);
import late = require("./lib/late");
import path = require("path");

const parsed: path.Parsed = { base: path.basename("/a/b") };
console.log(late, parsed);
