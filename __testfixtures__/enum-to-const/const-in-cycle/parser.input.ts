import { table } from "./table";

export const enum Token { Word = "word", Space = "space" }
export const describe = () => table[Token.Word];
