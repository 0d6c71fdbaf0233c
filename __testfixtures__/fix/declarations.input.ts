interface Job { name: string; error: string }

class Queue {
  private timer: number = null;
  private current: Job;

  start(job: Job) {
    this.current = job;
    this.timer = 1;
  }
  stop() {
    this.timer = null;
    return this.current.name;
  }
}

function find(jobs: Job[], name: string): Job {
  for (const job of jobs) {
    if (job.name === name) return job;
  }
}

const job: Job = { name: "mail", error: null };
const queue = new Queue();
queue.start(job);
console.log(queue.stop(), find([job], "none"), Object.keys(new Queue()));
export {};
