class Rod {
  readonly mm = this.cm * 10;

  constructor(private readonly cm: number) {}
}

namespace Units {
  export type Unit = "cm" | "mm";
  const factor = 10;
  export function convert(length: number, to: Unit) {
    return to === "mm" ? length * factor : length;
  }
}

const unit: Units.Unit = "mm";
console.log(new Rod(<number>2), Units.convert(2, unit), Object.keys(Units));
export {};
