import { describe } from "./parser";
import { Token } from "./token";

export const table = { [Token.Word]: "letters" };
export const again = () => describe();
