import { defined } from "./type-support/guards";

// changes: 2
const counts = new Map([["none", 0]]);
const labels = new Map([["none", ""]]);
const show = (count: number, label: string) => console.log(count, label.length);

show(defined(counts.get("none")), defined(labels.get("none")));
export {};
