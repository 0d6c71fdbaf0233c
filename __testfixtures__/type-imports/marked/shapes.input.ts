export interface Point { x: number }
export class Canvas {}
export const origin: Point = { x: 0 };
export default interface Options { wide: boolean }
console.log("shapes loads");
