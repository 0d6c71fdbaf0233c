interface Cell { grid: string; valid: string; uuid: string; nameById: string }

const cell: Cell = { grid: "a", valid: "b", uuid: "c", nameById: "d" };
console.log(cell);
export {};
