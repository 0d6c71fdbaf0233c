import plain = require("plain");
import marked = require("marked");
import mixed = require("mixed");

export const total = plain() + marked.size + mixed();
