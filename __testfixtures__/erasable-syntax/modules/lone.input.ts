// skips: module-format
export = { alone: true };
