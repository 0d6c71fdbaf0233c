// changes: 13
interface Point { x: number; y: number }

const origin = read('{"x":0,"y":0}');

function read(text: string): Point {
  const data = JSON.parse(text);
  return data;
}

const draw = (point: Point): number => point.x;

function forms(text: string, saved?: string): void {
  interface Local { x: number }
  let last: Point;
  last = JSON.parse(text);
  const first: Point = saved ? JSON.parse(saved) : origin;
  const { x } = JSON.parse(text) as { x: number };
  const local = <Local>JSON.parse(text);
  const loose = JSON.parse(text) as { x: number; z?: number };
  const noted = JSON.parse(text) /* from disk */ as Point;
  const y: number = JSON.parse(text).y;
  const tags: string[] = JSON.parse("null") ?? [];
  console.log(draw(JSON.parse(text)), last, first, x, local, loose, noted, y, tags);
}
forms('{"x":1,"y":2}');

function held(text: string): Point | undefined {
  let parsed;
  try {
    parsed = JSON.parse(text);
  } catch {
    return undefined;
  }
  return parsed as Point;
}

function perhaps(text: string): unknown {
  let parsed;
  if (text !== "") parsed = JSON.parse(text);
  return parsed as Point;
}

const { corner } = JSON.parse('{"corner":{"x":1,"y":1}}');
console.log(held("?"), perhaps(""), corner as Point);

// These claim nothing about outside data.
const copy = JSON.parse(JSON.stringify(origin)) as Point;
const raw: unknown = JSON.parse("1");
console.log(copy, raw);
export {};
