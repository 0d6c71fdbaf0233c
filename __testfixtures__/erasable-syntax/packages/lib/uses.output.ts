import plain from "plain";
import * as marked from "marked";
const mixed: typeof import("mixed") = require("mixed");

export const total = plain() + marked.size + mixed();
