// skips: last-use, changes-emit
import { circle, square, whoCalls } from "./shapes";

type Length = number;

console.log(circle, square, circle.radius);
console.log(square.side as Length, (whoCalls as any)());
