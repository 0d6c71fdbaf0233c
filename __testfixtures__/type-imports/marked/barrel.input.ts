export { Point, origin } from "./shapes";
export { default as Options } from "./shapes";
