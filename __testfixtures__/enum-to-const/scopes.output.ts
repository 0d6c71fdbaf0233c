namespace Shapes {
  export const Corner = { Round: "round", Square: "square" } as const;
  export type Corner = (typeof Corner)[keyof typeof Corner];
}

function pick(first: boolean): string {
  const Side = { Left: "left", Right: "right" } as const;
  type Side = (typeof Side)[keyof typeof Side];
  return first ? Side.Left : Side.Right;
}

const Answer = { Yes: "yes", No: "no" } as const;
type Answer = (typeof Answer)[keyof typeof Answer];
export default Answer;

const corner: typeof Shapes.Corner.Round = Shapes.Corner.Round;
console.log(corner, pick(true), Answer.No);
