import { small } from "./lib/sizes";

export = { small };
