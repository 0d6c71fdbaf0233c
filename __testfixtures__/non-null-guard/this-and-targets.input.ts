// changes: 1
interface Timer { label: string; ticks?: number; describe?(): string }
const make = (): Timer => ({ label: "egg", ticks: 1, describe() { return this.label; } });

const timer = make();
timer.ticks = 1;
[1].forEach(() => {
  timer.ticks! += 1;
});
console.log(timer.ticks, make().describe!());
export {};
