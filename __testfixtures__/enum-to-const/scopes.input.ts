namespace Shapes {
  export enum Corner { Round = "round", Square = "square" }
}

function pick(first: boolean): string {
  enum Side { Left = "left", Right = "right" }
  return first ? Side.Left : Side.Right;
}

enum Answer { Yes = "yes", No = "no" }
export default Answer;

const corner: Shapes.Corner.Round = Shapes.Corner.Round;
console.log(corner, pick(true), Answer.No);
