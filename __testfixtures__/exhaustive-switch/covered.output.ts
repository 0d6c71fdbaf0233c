import { assumeExhaustive, checkExhaustive } from "./type-support/guards";

type Shape = { kind: "dot" } | { kind: "line"; length: number };
type Mode = "on" | "off";

function size(shape: Shape): number {
  switch (shape.kind) {
    case "dot":
      return 0;
    case "line":
      return shape.length;
    default:
      assumeExhaustive(shape);
  }
}

function announce(mode: Mode) {
  switch (mode) {
    case "on":
      console.log("on");
      break;
    case "off":
      console.log("off");
      break;
    default:
      checkExhaustive(mode);
  }
}

function check(read: () => Mode) {
  const value = read();
  switch (value) {
    case "on":
    case "off":
      return "known";
    default:
      checkExhaustive(value);
      return "unexpected";
  }
}

export function ignore(mode: Mode) {
  switch (mode) {
    case "on":
    case "off":
      break;
    default:
      checkExhaustive(mode);
  }
}

// A value from outside the union is treated as before.
const odd = JSON.parse('"odd"');
announce("off");
console.log(size(odd), announce(odd), check(() => odd));
export {};
