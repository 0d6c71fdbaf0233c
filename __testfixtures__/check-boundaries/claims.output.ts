import {
  arrayOf,
  checked,
  guardFor,
  isNumber,
  isString,
  objectOf,
  optional,
} from "./type-support/boundaries";

// changes: 13
interface Point { x: number; y: number }

const isPoint = guardFor<Point>()(objectOf({ x: isNumber, y: isNumber }));

const origin = read('{"x":0,"y":0}');

function read(text: string): Point {
  const data = JSON.parse(text);
  return checked(data, isPoint);
}

const draw = (point: Point): number => point.x;

function forms(text: string, saved?: string): void {
  interface Local { x: number }
  let last: Point;
  last = checked(JSON.parse(text), isPoint);
  const first: Point = saved ? checked(JSON.parse(saved), isPoint) : origin;
  const { x } = checked(JSON.parse(text), objectOf({ x: isNumber }));
  const local = checked<Local>(JSON.parse(text), objectOf({ x: isNumber }));
  const loose = checked<{ x: number; z?: number }>(JSON.parse(text), objectOf({ x: isNumber, z: optional(isNumber) }));
  const noted = checked(JSON.parse(text), isPoint) /* from disk */;
  const y: number = checked(JSON.parse(text).y, isNumber);
  const tags: string[] = checked(JSON.parse("null") ?? [], arrayOf(isString));
  console.log(draw(checked(JSON.parse(text), isPoint)), last, first, x, local, loose, noted, y, tags);
}
forms('{"x":1,"y":2}');

function held(text: string): Point | undefined {
  let parsed;
  try {
    parsed = JSON.parse(text);
  } catch {
    return undefined;
  }
  return checked(parsed, isPoint);
}

function perhaps(text: string): unknown {
  let parsed;
  if (text !== "") parsed = JSON.parse(text);
  return checked(parsed, optional(isPoint));
}

const { corner } = JSON.parse('{"corner":{"x":1,"y":1}}');
console.log(held("?"), perhaps(""), checked(corner, isPoint));

// These claim nothing about outside data.
const copy = JSON.parse(JSON.stringify(origin)) as Point;
const raw: unknown = JSON.parse("1");
console.log(copy, raw);
export {};
