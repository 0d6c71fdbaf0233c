import * as path from "path";
import greet from "./lib/greet";

console.log(path.basename("/a/b"), greet("Ada"));
