import { defined } from "./type-support/guards";

// changes: 2
const counts = new Map([["none", 0]]);
const labels = new Map([["none", ""]]);

const shown: (number | string)[] = [];
shown.push(defined(counts.get("none")), defined(labels.get("none")));
console.log(defined(counts.get("none")).toFixed(), defined(labels.get("none")).length, shown.length);
export {};
