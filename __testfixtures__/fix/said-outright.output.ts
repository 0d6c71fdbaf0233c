// leaves: TS2322, TS18048, TS18048
/// <reference lib="dom" />
import { defined } from "./type-support/guards";

interface Shelf {
  label?: string;
  flags?: number;
  width?: number;
}

const shelves: Shelf[] = [{ label: "tea", flags: 2, width: 3 }, {}];

const shout = (texts: string[]) => texts.map((text) => text.toUpperCase());
const labels = shelves.map((shelf) => shelf.label).filter((item): item is string => Boolean(item));
const widths = shelves.map((shelf) => shelf.width).filter((width): width is number => Boolean(width));
console.log(shout(labels));
for (const width of widths) console.log(width * 2);

function startsWith(text: string | undefined, prefix: string): boolean {
  return !!text && text.indexOf(prefix) === 0;
}
if (!startsWith(shelves[1].label, "t")) console.log("other");

function isLong(text: string | undefined): boolean {
  return text && text.length > 2;
}
console.log(isLong(""));

const isLocked = (shelf: Shelf) => ((shelf.flags ?? 0) & 2) !== 0;
const isUnsized = (shelf: Shelf) => isNaN(Number(shelf.width));
console.log(shelves.map(isLocked), shelves.map(isUnsized));

function isWider(a: Shelf, b: Shelf) {
  return a.width > b.width;
}
console.log(isWider(shelves[0], shelves[1]));

class Box<Item extends {}> {
  items: Item[] = [];
}
function count<T extends object>(box: Box<T>): number {
  return box.items.length;
}
console.log(count(new Box<Shelf>()));

const state = { chosen: null as string | null };
console.log(state.chosen ?? "none");

function take(queue: Shelf[]): number {
  let next: Shelf | null | undefined = null;
  let total = 0;
  while (queue.length > 0) {
    next = queue.pop();
    if (defined(next).label) total++;
  }
  return total;
}
console.log(take([...shelves]));

class Route {
  stops: number[];
  constructor(stops: number[] = []) {
    this.stops = stops;
  }
}
console.log(new Route([1, 2]).stops);

export function hide(element: HTMLElement, isShown: boolean) {
  element.style.display = isShown ? "" : "none";
}

export function poll(isLate: boolean) {
  if (isLate) return setTimeout(() => poll(false), 1);
  console.log("polled");
}
