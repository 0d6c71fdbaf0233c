interface Column {
  title: string;
  render?: (cell: string, row: number) => string;
}
const table = (all: Column[]): string => all.map((one) => one.render?.(one.title, 1)).join();

const columns: Column[] = [
  { title: "Name", render: (cell, row) => `${row}. ${cell.toUpperCase()}` },
  { title: "Age", render: (cell) => cell.trim() },
];
console.log(table(columns));
export {};
