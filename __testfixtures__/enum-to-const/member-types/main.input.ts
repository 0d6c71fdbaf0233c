import { Kind } from "./barrel";
import type { EventKind } from "./event";

interface Click { kind: Kind.Click; x: number }
interface Key { kind: import("./event").EventKind.Key; code: string }
type Clicks = EventKind.Click[];

function describe(event: Click | Key): string {
  return event.kind === Kind.Click ? `at ${event.x}` : event.code;
}
const clicks: Clicks = [Kind.Click];
console.log(describe({ kind: Kind.Key, code: "Esc" }), clicks);
