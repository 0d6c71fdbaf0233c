type Shape = { kind: "dot" } | { kind: "line"; length: number };
type Mode = "on" | "off";

function size(shape: Shape): number {
  switch (shape.kind) {
    case "dot":
      return 0;
    case "line":
      return shape.length;
  }
}

function announce(mode: Mode) {
  switch (mode) {
    case "on":
      console.log("on");
      break;
    case "off":
      console.log("off");
  }
}

function check(read: () => Mode) {
  switch (read()) {
    case "on":
    case "off":
      return "known";
    default:
      return "unexpected";
  }
}

export function ignore(mode: Mode) {
  switch (mode) {
    case "on":
    case "off":
      break;
    default:
  }
}

// A value from outside the union is treated as before.
const odd = JSON.parse('"odd"');
announce("off");
console.log(size(odd), announce(odd), check(() => odd));
export {};
