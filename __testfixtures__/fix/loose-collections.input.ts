interface Widths {
  small: number;
  large: number;
}
const widths: Widths = { small: 1, large: 2 };
const widthOf = (size) => widths[size];

const send = (fields: Record<string, any>): number => Object.keys(fields).length;
export const submit = (form) => send(form);

function totals(names: string[], random: any) {
  const rows = [];
  names.forEach((name) => rows.push({ name, amount: random.next() }));
  return rows.map((row) => row.amount / 2);
}

const clauses = ["a", "b"].reduce((all, name) => {
  all.push(`and ${name}`);
  return all;
}, []);

const pageOf = (query: { page?: string }): number => +query.page || 1;

console.log(widthOf("small"), totals(["a"], { next: () => 4 }), clauses.join(" "), pageOf({}));
