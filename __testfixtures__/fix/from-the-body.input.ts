interface Job {
  name: string;
}
const schedule = (job: Job, delay: number) => `${job.name} in ${delay}`;

export function later(job, seconds) {
  return schedule(job, seconds);
}

export function title(text, suffix) {
  return suffix === undefined ? text.toUpperCase() : text + suffix.trim();
}

type Content = string | number | boolean | Job | Job[] | null | undefined;
const show = (content: Content) => console.log(content);

export function panel({ children }) {
  show(children);
}

export const required = (value) => (value === "" || Array.isArray(value) ? "missing" : "given");
