export const Step = { Cart: "cart", Pay: "pay", Done: "done" } as const;
export type Step = (typeof Step)[keyof typeof Step];

function useState<T>(initial: T): [T, (next: T) => void] {
  return [initial, (next) => console.log("set", next)];
}

class Checkout {
  step: Step = Step.Cart;
  goTo(step: Step = Step.Pay) {
    this.step = step;
  }
}

function firstStep(): Step {
  return Step.Cart;
}

let step: Step = Step.Cart;
step = Step.Done;
let first = firstStep();
first = Step.Pay;
const form: { step: Step } = { step: Step.Cart };
form.step = Step.Pay;
const visited = new Set<Step>([Step.Cart]);
visited.add(Step.Pay);
const [shown, show] = useState<Step>(Step.Cart);
show(Step.Done);
const isOpen = (one: Step) => [Step.Cart, Step.Pay].some((value) => value === one);
new Checkout().goTo(Step.Done);
console.log(step, first, form, visited, shown, isOpen(Step.Done));
