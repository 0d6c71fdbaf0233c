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
