import { type Canvas, origin, type Point } from "./shapes";
import type Options from "./shapes";
import type { Printer } from "./noisy";
import type * as barrel from "./barrel";

const draw = (point: Point, canvas?: Canvas, printer?: Printer, options?: Options | barrel.Options) => point.x;
console.log(draw(origin));
