export class Clock {}
export interface Settings { zone: string }
console.log("services loads");
