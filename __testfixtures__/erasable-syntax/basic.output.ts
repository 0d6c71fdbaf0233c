class Rod {
  private readonly cm: number;
  readonly mm: number;

  constructor(cm: number) {
    this.cm = cm;
    this.mm = this.cm * 10;
  }
}

const factor = 10;
function convert(length: number, to: Units.Unit) {
  return to === "mm" ? length * factor : length;
}

const Units = { convert } as const;

namespace Units {
  export type Unit = "cm" | "mm";
}

const unit: Units.Unit = "mm";
console.log(new Rod(2 as number), Units.convert(2, unit), Object.keys(Units));
export {};
