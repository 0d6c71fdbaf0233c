export enum Step { Cart = "cart", Pay = "pay", Done = "done" }

function useState<T>(initial: T): [T, (next: T) => void] {
  return [initial, (next) => console.log("set", next)];
}

class Checkout {
  step = Step.Cart;
  goTo(step = Step.Pay) {
    this.step = step;
  }
}

function firstStep() {
  return Step.Cart;
}

let step = Step.Cart;
step = Step.Done;
let first = firstStep();
first = Step.Pay;
const form = { step: Step.Cart };
form.step = Step.Pay;
const visited = new Set([Step.Cart]);
visited.add(Step.Pay);
const [shown, show] = useState(Step.Cart);
show(Step.Done);
const isOpen = (one: Step) => [Step.Cart, Step.Pay].includes(one);
new Checkout().goTo(Step.Done);
console.log(step, first, form, visited, shown, isOpen(Step.Done));
