import { defined } from "./type-support/guards";

interface Job {
  id: string;
}
const jobs: Job[] = [{ id: "1" }];

function load(id: string, done: (error: Error | null, job?: Job) => void) {
  const job = jobs.find((one) => one.id === id);
  if (job) done(null, job);
  else done(new Error("no such job"));
}
load("9", (error, job) => console.log(error ? error.message : defined(job).id));

const show = (reference: unknown) => `#${reference}`;
console.log(show("abc"), show(JSON.parse("7")));

class Component<State> {
  declare state: Readonly<State>;
}
interface ListState {
  jobs: Job[];
  active: Job | null;
}
export class List extends Component<ListState> {
  state: ListState = { jobs: [], active: null };
  names = () => this.state.jobs.map((job) => job.id);
}

function decode(bytes: number[], length: number): string;
function decode(text: string, encoding: "hex" | "ascii"): string;
function decode(source: number[] | string, how: number | string): string {
  return `${source} ${how}`;
}
const append = (source: string, encoding: "hex" | "ascii") => decode(source, encoding);
console.log(append("ff", "hex"));

export const present = (response: any) => response.events.filter((e: { type: string }) => e.type === "presence");
