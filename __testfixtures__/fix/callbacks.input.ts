interface Job {
  id: string;
}
const jobs: Job[] = [{ id: "1" }];

function load(id: string, done) {
  const job = jobs.find((one) => one.id === id);
  if (job) done(null, job);
  else done(new Error("no such job"));
}
load("9", (error, job) => console.log(error ? error.message : job.id));

const show = (reference) => `#${reference}`;
console.log(show("abc"), show(JSON.parse("7")));

class Component<State> {
  declare state: Readonly<State>;
}
interface ListState {
  jobs: Job[];
  active: Job | null;
}
export class List extends Component<ListState> {
  state = { jobs: [], active: null };
  names = () => this.state.jobs.map((job) => job.id);
}

function decode(bytes: number[], length: number): string;
function decode(text: string, encoding: "hex" | "ascii"): string;
function decode(source: number[] | string, how: number | string): string {
  return `${source} ${how}`;
}
const append = (source, encoding) => decode(source, encoding);
console.log(append("ff", "hex"));

export const present = (response: any) => response.events.filter((e) => e.type === "presence");
