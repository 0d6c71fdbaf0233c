// skips: shapes-type, shapes-type, shapes-type, shapes-type, needed, shapes-type, shapes-type, shapes-type, shapes-type, shapes-type, types-any, types-any, shapes-type
interface Point {
  x: number;
}
const origin: Point = { x: 0 };
const plain = { x: 1 };
function pick(value: string): "text";
function pick(value: number): "number";
function pick(value: unknown) {
  return typeof value === "string" ? "text" : "number";
}
function make<T = unknown>(): T {
  return JSON.parse("[]");
}
const optional = (value?: number) => value;

export const loose = origin as any;
export function leaks() {
  return (origin as any).x;
}
export const frozen = { held: plain as any };
export const callbacks = { optional: ((value) => value) as typeof optional };

function inferences(size: number) {
  const list = make() as string[];
  const kind = pick(size as any);
  console.log(list.length, kind);
}

function tagged() {}
(tagged as any).tag = 1;

class Holder {
  value;
  constructor(point: Point) {
    this.value = point as any;
  }
}
class Base {}
export class Open extends (Base as any) {}

function exhaustive(shape: { kind: "a" } | { kind: "b" }) {
  if (shape.kind === "a") return;
  if ((shape as any).kind === "b") return;
  console.log(shape);
}

const parsed = JSON.parse("{}") as Point;
const rows = new Array(0) as Point[];

// Nothing but this file sees these, and they only lose an `any`.
function local() {
  return origin.x;
}
const copy = origin;

inferences(1);
exhaustive({ kind: "b" });
console.log(new Holder(origin), parsed, rows, local(), copy.x, Object.keys(tagged));
const { x: unseen } = origin;
export const { x: seen } = origin as any;
for (const size of [unseen] satisfies number[]) console.log(size);
