export interface Circle {
  radius: number;
}
export interface Square {
  side: number;
}
export type Size = number;
export const circle: Circle = { radius: 1 };
export const square: Square = { side: 2 };
export function whoCalls(this: unknown) {
  return typeof this;
}
