import path = require("path");
import greet = require("./lib/greet");
import sizes = require("./lib/sizes");
import types = require("./lib/sizes");

const size: types.Size = sizes.small;
console.log(path.basename("/a/b"), greet("Ada"), size);
