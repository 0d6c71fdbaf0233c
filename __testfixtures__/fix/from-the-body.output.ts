interface Job {
  name: string;
}
const schedule = (job: Job, delay: number) => `${job.name} in ${delay}`;

export function later(job: Job, seconds: number) {
  return schedule(job, seconds);
}

export function title(text: string, suffix: string) {
  return suffix === undefined ? text.toUpperCase() : text + suffix.trim();
}

const jobs: Job[] = [{ name: "a" }];
const names = jobs.reduce((all, job) => [...all, job.name], []);
console.log(title("a", " b"), names);
