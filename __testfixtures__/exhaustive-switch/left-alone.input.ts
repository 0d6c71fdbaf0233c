// skips: missing-cases, no-place
type Mode = "on" | "off" | "auto";

function describe(mode: Mode, read: () => Mode) {
  switch (mode) {
    case "on":
      console.log("on");
  }
  switch (mode) {
    case "on":
      break;
    default:
      console.log("the rest");
  }
  if (mode === "on")
    switch (read()) {
      case "on":
      case "off":
      case "auto":
        console.log("any");
    }
}
describe("on", () => "auto");
export {};
