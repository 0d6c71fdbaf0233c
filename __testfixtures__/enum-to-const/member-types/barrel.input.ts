export { EventKind as Kind } from "./event";
