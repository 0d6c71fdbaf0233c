import type { $TSFixMe } from "./fix-me";

const double = (size: number): number => size * 2;
console.log(double(2));
