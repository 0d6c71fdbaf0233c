import path = require("path");
import greet = require("./lib/greet");

console.log(path.basename("/a/b"), greet("Ada"));
