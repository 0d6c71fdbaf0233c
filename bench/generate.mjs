// Loose projects of a given size, with sites for all five phases.
const TSCONFIG = JSON.stringify({
  compilerOptions: { target: "es2020", module: "commonjs", lib: ["es2020"], types: [], skipLibCheck: true },
  include: ["src"],
});
const KINDS = ["user", "order", "room", "invoice", "ticket"];

/** Modules of about 200 lines, in folders of 50. Each imports the one at half its number. */
export function manyFiles(lines) {
  const files = { "tsconfig.json": TSCONFIG };
  for (let number = 0, written = 0; written < lines; number++) {
    const text = module(number);
    files[`src/${stemOf(number)}.ts`] = text;
    written += text.split("\n").length;
  }
  return files;
}

/** Five sites in each group. */
export function oneFile(sites) {
  const groups = Array.from(
    { length: Math.ceil(sites / 5) },
    (_, n) => `export enum Phase${n} { Open = "open", Shut = "shut" }
export async function close${n}(userId: string, rows: Map<number, string[]>) {
  try {
    rows.get(${n})!.forEach(async (row) => row + userId + Phase${n}.Shut);
  } catch (e: any) {
    return e.code;
  }
}
`,
  );
  return { "tsconfig.json": TSCONFIG, "src/all.ts": groups.join("") };
}

const stemOf = (number) => `area${Math.floor(number / 50)}/store${number}`;

function module(n) {
  const parent = n >> 1;
  const id = `${KINDS[n % KINDS.length]}Id`;
  const reports = Array.from(
    { length: 14 },
    (_, index) => `
  report${index}(least: number): { label: string; total: number }[] {
    const groups = new Map<string, number>();
    for (const entry of this.entries.values()) {
      const label = entry.tags.filter((tag) => tag.length > ${index}).join("/");
      groups.set(label, (groups.get(label) ?? 0) + entry.amount);
    }
    return [...groups]
      .map(([label, total]) => ({ label, total }))
      .filter(({ total }) => total >= least)
      .sort((a, b) => b.total - a.total);
  }
`,
  );
  return `${n > 0 ? `import { Store${parent} } from "../${stemOf(parent)}";\n` : ""}
export enum State${n} {
  New = "new",
  Paid = "paid",
}

export interface Entry${n} {
  ${id}: string;
  state: State${n};
  amount: number;
  tags: string[];
}

export class Store${n} {
  private entries = new Map<string, Entry${n}>();
  private parent: Store${parent} = null;

  add(${id}: string, amount) {
    let state = State${n}.New;
    if (amount === 0) state = State${n}.Paid;
    this.entries.set(${id}, { ${id}, state, amount, tags: [] });
  }

  amountOf(${id}: string): number {
    return this.entries.get(${id})!.amount + this.parent.report0(1).length;
  }

  async flush(save: (entry: Entry${n}) => Promise<void>) {
    try {
      this.entries.forEach(async (entry) => save(entry));
    } catch (e: any) {
      return \`not saved: \${e.message}\`;
    }
  }
${reports.join("")}}
`;
}
