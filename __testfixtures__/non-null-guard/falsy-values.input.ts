// changes: 2
const counts = new Map([["none", 0]]);
const labels = new Map([["none", ""]]);

const shown: (number | string)[] = [];
shown.push(counts.get("none")!, labels.get("none")!);
console.log(counts.get("none")!.toFixed(), labels.get("none")!.length, shown.length);
export {};
