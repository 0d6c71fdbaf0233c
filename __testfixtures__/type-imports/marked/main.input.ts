import Options, { Canvas, origin, Point } from "./shapes";
import { Printer } from "./noisy";
import * as barrel from "./barrel";

const draw = (point: Point, canvas?: Canvas, printer?: Printer, options?: Options | barrel.Options) => point.x;
console.log(draw(origin));
