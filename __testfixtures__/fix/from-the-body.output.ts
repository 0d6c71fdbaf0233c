interface Job {
  name: string;
}
const schedule = (job: Job, delay: number) => `${job.name} in ${delay}`;

export function later(job: Job, seconds: number) {
  return schedule(job, seconds);
}

export function title(text: string, suffix?: string) {
  return suffix === undefined ? text.toUpperCase() : text + suffix.trim();
}

type Content = string | number | boolean | Job | Job[] | null | undefined;
const show = (content: Content) => console.log(content);

export function panel({ children }: { children?: Content }) {
  show(children);
}

export const required = (value: unknown) => (value === "" || Array.isArray(value) ? "missing" : "given");
