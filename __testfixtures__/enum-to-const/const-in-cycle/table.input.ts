import { describe, Token } from "./parser";

export const table = { [Token.Word]: "letters" };
export const again = () => describe();
