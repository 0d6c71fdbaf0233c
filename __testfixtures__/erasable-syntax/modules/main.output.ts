import path from "path";
import greet from "./lib/greet";
import * as sizes from "./lib/sizes";
import type * as types from "./lib/sizes";

const size: types.Size = sizes.small;
console.log(path.basename("/a/b"), greet("Ada"), size);
