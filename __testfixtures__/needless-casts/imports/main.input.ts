// skips: last-use, changes-emit
import type { Size } from "./shapes";
import { Circle, circle, square, whoCalls, type Square } from "./shapes";

type Length = number;

console.log(circle as Circle, square as Square, circle.radius as Size);
console.log(square.side as Length, (whoCalls as any)());
