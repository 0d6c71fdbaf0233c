interface Line {
  price: number;
}

function total(lines: Line[], discount: number): number {
  return lines.reduce((sum, line) => sum + line.price, 0) - discount;
}

function describe(value: unknown): string {
  return `${typeof value}: ${String(value)}`;
}

class Till {
  private takings: Record<string, number> = {};
  private last: string | null = null;

  add(day: string, lines: Line[]) {
    this.takings[day] = total(lines, 1);
    this.last = day;
  }
  async latest(): Promise<string | null> {
    return this.last;
  }
}

const lines: Line[] = [{ price: 3 }];
new Till().add("monday", lines);
console.log(total(lines, 2), describe(lines), describe(1), describe("a"));
export {};
