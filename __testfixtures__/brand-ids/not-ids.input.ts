interface Cell { grid: string; valid: string; uuid: string; nameById: string; nameOrCellId?: string }

const cell: Cell = { grid: "a", valid: "b", uuid: "c", nameById: "d" };
const formatCellId = (row: number): string => `row ${row}`;
console.log(cell, formatCellId(1));
export {};
