// Loaded with --require. Makes one file operation on a source file go wrong, as SABOTAGE="operation count effect" says.
const fs = require("node:fs");

const [operation, count, effect] = process.env.SABOTAGE.split(" ");
const real = fs[operation];
let seen = 0;

fs[operation] = (file, ...rest) => {
  if (String(file).includes("/src/") && ++seen === Number(count)) {
    if (effect === "ENOSPC") throw Object.assign(new Error("ENOSPC: no space left on device"), { code: effect });
    process.kill(process.pid, effect);
  }
  return real(file, ...rest);
};
