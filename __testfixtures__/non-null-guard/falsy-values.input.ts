// changes: 2
const counts = new Map([["none", 0]]);
const labels = new Map([["none", ""]]);
const show = (count: number, label: string) => console.log(count, label.length);

show(counts.get("none")!, labels.get("none")!);
export {};
