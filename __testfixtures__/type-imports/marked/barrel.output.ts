export { type Point, origin } from "./shapes";
export type { default as Options } from "./shapes";
