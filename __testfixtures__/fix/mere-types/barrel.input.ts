export * as awards from "./passed-on";
