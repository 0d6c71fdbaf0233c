// leaves: TS2345, TS2345, TS2322
// A true type moves three errors to the one place where the null hurts.
function rateOf(country: string): number | null {
  if (country === "") return null;
  if (country === "XX") return null;
  if (country.length !== 2) return null;
  return 20;
}
console.log(rateOf("") ?? "none", Math.max(rateOf("DE"), 5));

// The function cannot do without its value, so the fault stays the caller's.
function seal(token: { key: string }, isOpen: boolean): string {
  return isOpen ? "open" : token.key;
}
console.log(seal(null, true));

// One mark here is fewer than one at each use.
class Span {
  start: number = null;
  report(): number[] {
    return [Math.abs(this.start), Math.sign(this.start), Math.ceil(this.start)];
  }
}
console.log(new Span().report());
export {};
