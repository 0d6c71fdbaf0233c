import { defined } from "./type-support/guards";

interface Job { name: string; error: string | null }

class Queue {
  private timer: number | null = null;
  private current?: Job;

  start(job: Job) {
    this.current = job;
    this.timer = 1;
  }
  stop() {
    this.timer = null;
    return defined(this.current).name;
  }
}

function find(jobs: Job[], name: string): Job | undefined {
  for (const job of jobs) {
    if (job.name === name) return job;
  }
}

const job: Job = { name: "mail", error: null };
const queue = new Queue();
queue.start(job);
console.log(queue.stop(), find([job], "none"), Object.keys(new Queue()));
export {};
