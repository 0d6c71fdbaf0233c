export { Port } from "./port";

console.log("the server starts");
