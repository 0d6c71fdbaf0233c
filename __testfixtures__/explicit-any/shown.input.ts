interface Line {
  price: number;
}

function total(lines: any[], discount: any): any {
  return lines.reduce((sum, line) => sum + line.price, 0) - discount;
}

function describe(value: any): string {
  return `${typeof value}: ${String(value)}`;
}

class Till {
  private takings: Record<string, any> = {};
  private last: any = null;

  add(day: any, lines: Line[]) {
    this.takings[day] = total(lines, 1);
    this.last = day;
  }
  async latest(): Promise<any> {
    return this.last;
  }
}

const lines: Line[] = [{ price: 3 }];
new Till().add("monday", lines);
console.log(total(lines, 2), describe(lines), describe(1), describe("a"));
export {};
