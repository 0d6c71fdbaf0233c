import { table } from "./table";
import { Token } from "./token";

export { Token } from "./token";
export const describe = () => table[Token.Word];
