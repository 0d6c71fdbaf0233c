import { small } from "./lib/sizes";

console.log("first", small);
const late: typeof import("./lib/late") = require("./lib/late");
const path: typeof import("path") = require("path");

const parsed: import("path").Parsed = { base: path.basename("/a/b") };
console.log(late, parsed);
