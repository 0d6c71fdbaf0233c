interface Query {
  words?: string;
  page?: number;
  order?: "up" | "down";
  extra?: unknown;
  filter?: { tag?: string; owner?: string };
}
interface Row {
  label?: string;
  note?: string;
}

function search(query: Query): Query {
  return { ...query, order: query.page ? "up" : undefined, extra: undefined };
}

function find(words?: string, tag?: string): Query {
  return search({ words, page: 1, filter: { tag, owner: "me" } });
}

const labels = ["a", undefined].map((label) => ({ label }));
const rows: Row[] = labels;
console.log(find("x"), rows);
export {};
