import { small } from "./lib/sizes";

module.exports = { small };
