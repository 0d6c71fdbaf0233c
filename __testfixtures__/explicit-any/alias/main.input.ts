import type { $TSFixMe } from "./fix-me";

const double = (size: $TSFixMe): $TSFixMe => size * 2;
console.log(double(2));
