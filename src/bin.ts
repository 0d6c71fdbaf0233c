#!/usr/bin/env node
import v8 from "node:v8";
import { main } from "./cli/main.js";

// By default a heap may grow to four times what is in use before it is collected, and a run has two large ones.
v8.setFlagsFromString("--heap-growing-percent=30");

await main(process.argv);
