// Whether awaited work can end. Each program marks the work with a `!`: a promise, or the callback of a `forEach`.
import { beforeAll, describe, expect, test } from "vitest";
import { hindranceTo } from "../dist/src/flow/waits.js";
import { analysed } from "./support/analysed.js";

const GLOBALS = `declare function setTimeout(callback: (value?: any) => void, delay?: number): number;
declare function setInterval(callback: () => void, delay?: number): number;
declare function io(input?: unknown): Promise<{ next?: string; done: boolean }>;
declare function read(name: string, callback: (error: Error | null, text: string) => void): void;
declare class Emitter { on(name: string, listener: (value?: any) => void): this; emit(name: string): void }
declare function once(emitter: Emitter, name: string): Promise<void>;
declare function spawn(name: string): Emitter;
declare function makeLimit(slots: number): <T>(task: () => Promise<T>) => Promise<T>;
declare function makeWorkers(worker: (job: string) => Promise<void>): { push(job: string): Promise<void> };
declare function makeDeferred(): { promise: Promise<void>; resolve(): void };
declare function eventually(test: () => boolean): Promise<void>;
declare function promisify(fn: (callback: () => void) => void): () => Promise<void>;
declare function useFakeTimers(): void;
declare class Queue { add(task: () => Promise<unknown>): Promise<void>; onIdle(): Promise<void>; unpause(): void; wrap<T>(task: T): T }
declare class Lock { take(): Promise<() => void>; run(task: () => Promise<unknown>): Promise<void> }
declare class Permits { take(): Promise<void>; give(): void }
interface Connection { query(text: string): Promise<void>; giveBack(): void }
declare class Pool {
  query(text: string): Promise<void>;
  lend(): Promise<Connection>;
  takeBack(connection: Connection): Promise<void>;
  transaction(task: (connection: Connection) => Promise<void>): Promise<void>;
  connect(address: string): Promise<void>;
  close(): Promise<void>;
}
declare const names: string[], bus: Emitter, pool: Pool;`;

const SLEEP = "const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));";
const GATE = "class Gate { open = () => {}; opened = new Promise<void>((resolve) => { this.open = resolve }) }";
const LATCH = `class Latch { private waiting: (() => void)[] = []; private isOpen = false;
  wait() { return new Promise<void>((resolve) => { if (this.isOpen) resolve(); else this.waiting.push(resolve) }) }
  open() { this.isOpen = true; this.waiting.forEach((one) => one()) } }`;
const MUTEX = `class Mutex { private waiting: (() => void)[] = []; private isHeld = false;
  async lock() { if (this.isHeld) await new Promise<void>((resolve) => this.waiting.push(resolve)); this.isHeld = true }
  unlock() { const next = this.waiting.shift(); if (next) next(); else this.isHeld = false } } const mutex = new Mutex();`;
const LIMITER = `type Limit = <T>(task: () => Promise<T>) => Promise<T>;
  function limiter(free: number): Limit { const waiting: (() => void)[] = []; return async (task) => {
    if (free-- <= 0) await new Promise<void>((resolve) => waiting.push(resolve));
    try { return await task() } finally { free++; waiting.shift()?.() } } } const limit = limiter(1);`;
const JOBS = `class Jobs { private jobs: (() => Promise<void>)[] = []; private isBusy = false;
  add(task: () => Promise<unknown>) { return new Promise((resolve, reject) => {
    this.jobs.push(() => task().then(resolve, reject)); this.next() }) }
  private next() { const job = this.isBusy ? undefined : this.jobs.shift(); if (!job) return; this.isBusy = true;
    job().then(() => { this.isBusy = false; this.next() }) } } const jobs = new Jobs();`;
const SERIAL = `let tail: Promise<unknown> = Promise.resolve();
  function serial(task: () => Promise<unknown>) { const result = tail.then(task); tail = result; return result }`;

const main = (code, before = "") => `${before} async function main() { ${code} }`;
const each = (code) => `names.forEach((async (name) => { ${code} })!);`;

const PROGRAMS = {
  ends: [
    "async function drain() { const name = names.shift(); if (!name) return; await io(name); drain()! }",
    main(
      "retry(3)!",
      `${SLEEP} async function retry(left: number): Promise<unknown> {
      try { return await io() } catch (e) { if (left === 0) throw e; await sleep(1); return retry(left - 1) } }`,
    ),
    `class Folder { children: Folder[] = []; async close() { this.children.forEach((async (one) => { await one.close() })!) } }`,
    main("io()!"),
    main(each("await io(name)") + "await io()"),
    main("sleep(5)!", SLEEP),
    main("save()!", "async function save() { await Promise.all(names.map(io)); return io().then(() => io()) }"),
    `export async function all(work: (name: string) => Promise<void>) { ${each("await work(name)")} }`,
    `async function walk(folder: string) { ${each("await walk(name)")} }`,
    main(`const loaded = io(); ${each("await loaded")}`),
    main(each("await new Promise((ok, fail) => read(name, (error, text) => (error ? fail(error) : ok(text))))")),
    main(each("const child = spawn(name); await new Promise((resolve) => child.on('exit', resolve))")),
    main(each("await once(spawn(name), 'exit')")),
    main("Promise.race([io(), new Promise((_, reject) => setTimeout(reject, 5))])!"),
    main(each("let page: string | undefined; do { page = (await io(page)).next; await sleep(1) } while (page)"), SLEEP),
    main(each("while (true) { const { done } = await io(); if (done) break }")),
    main(each("while (names.length > 0) await io(names.pop())")),
    main(
      each("for (let n = 0; ; n++) try { return await io() } catch (e) { if (n > 2) throw e; await sleep(1) }"),
      SLEEP,
    ),
    main(
      "timed(io())!; timed(new Gate().opened)",
      `${GATE} const timed = async (work: Promise<unknown>) => await work;`,
    ),
    main(each("await pool.query(name)") + "await pool.query('count'); await pool.close()"),
    main(`await pool.transaction(async (own) => { ${each("await own.query(name)")} })`),
    main(`const own = await pool.lend(); ${each("await own.query(name)")} own.giveBack()`),
    main(`const limit = makeLimit(1); ${each("await limit(() => io())")}`),
    main(`const a = makeLimit(1), b = makeLimit(1); await a(async () => { ${each("await b(() => io())")} })`),
    main(each("await limit(() => io())"), LIMITER),
    main(each("await jobs.add(() => io())"), JOBS),
    main(each("await serial(() => io())"), SERIAL),
    main(each("await mutex.lock(); await io(); mutex.unlock()"), MUTEX),
  ],
  signal: [
    main(`const gate = new Gate(); ${each("await gate.opened")} gate.open()`, GATE),
    main(`const latch = new Latch(); ${each("await latch.wait()")} latch.open()`, LATCH),
    main("use(new Latch())!", `${LATCH} async function use(latch: any) { await latch.wait() }`),
    main("run(() => new Gate().opened)!", `${GATE} const run = async (task: () => Promise<void>) => { await task() };`),
    main("Promise.all([io(), new Gate().opened])!", GATE),
    main("io().then(() => new Gate().opened)!", GATE),
    main("tasks[0]()!", `${GATE} const tasks: (() => Promise<void>)[] = []; tasks.push(() => new Gate().opened);`),
    main(
      "source.load()!",
      `${GATE} interface Source { load(): Promise<void> } declare const source: Source;
      class Late implements Source { load() { return new Gate().opened } }`,
    ),
    main(each("await new Promise((resolve) => bus.on('ready', resolve))")),
    main(each("await once(bus, 'ready')")),
    main(each("const child = spawn(name); all.push(child); await once(child, 'exit')"), "const all: Emitter[] = [];"),
    main("new Queue().onIdle().then(() => queue.onIdle())!", "declare const queue: Queue;"),
    main(`let isUp = false; ${each("await eventually(() => isUp)")} isUp = true`),
    main(each("for await (const item of feed) await io(item)"), "declare const feed: AsyncIterable<string>;"),
    main("useFakeTimers(); sleep(5)!", SLEEP),
    main(
      each("await arrive()") + "await arrive()",
      `const here: (() => void)[] = [];
      function arrive() { return new Promise<void>((go) => { here.push(go); if (here.length > 2) here.forEach((one) => one()) }) }`,
    ),
  ],
  unknown: [
    main("bot.launch()!", "declare const bot: { launch(): Promise<void> };"),
    main(`const { promise, resolve } = makeDeferred(); ${each("await promise")} resolve()`),
    main(`const ready = makeDeferred(); ${each("await ready.promise")} ready.resolve()`),
    `export async function start(ready: Promise<void>) { ${each("await ready")} }`,
    main("new Promise(() => {})!"),
    main("promisify(later)()!", "const waiting: unknown[] = []; function later(go: () => void) { waiting.push(go) }"),
  ],
  itself: [
    `class App { ready: Promise<void> = this.load(); async load() { ${each("await this.ready")} } }`,
    main(`await serial(async () => { ${each("await serial(() => io())")} })`, SERIAL),
    main(`await mutex.lock(); ${each("await mutex.lock(); mutex.unlock()")} mutex.unlock()`, MUTEX),
    main(`await jobs.add(async () => { ${each("await jobs.add(() => io())")} })`, JOBS),
  ],
  slot: [
    main(
      `await run(async () => { ${each("await run(() => io())")} })`,
      "const limit = makeLimit(1), run = (task: () => Promise<unknown>) => limit(task);",
    ),
    `const queue = new Queue(), get = queue.wrap(io), all = queue.wrap(async () => { ${each("await get()")} });`,
    main(`const own = await pool.lend(); ${each("await pool.query(name)")} await pool.takeBack(own)`),
    main(`await limit(async () => { ${each("await limit(() => io())")} })`, LIMITER),
    main(
      "await limit(outer)",
      `const limit = makeLimit(1); async function outer() { await inner() }
      async function inner() { ${each("await limit(() => io())")} }`,
    ),
    main(
      `await limit(async () => names.forEach(async () => { ${each("await limit(() => io())")} }))`,
      "const limit = makeLimit(1);",
    ),
    main(`const queue = new Queue(); queue.add(async () => { ${each("await queue.add(() => io())")} })`),
    `const workers = makeWorkers(async () => { ${each("await workers.push(name)")} });`,
    main(`const lock = new Lock(); const free = await lock.take(); ${each("await lock.run(() => io())")} free()`),
    main(`await pool.transaction(async () => { ${each("await pool.query(name)")} })`),
    main(`const own = await pool.lend(); ${each("await pool.query(name)")} own.giveBack()`),
  ],
  later: [
    main(`const queue = new Queue(); ${each("await queue.add(() => io())")} queue.unpause()`),
    main(
      "await fill(); go()",
      `const queue = new Queue(), go = () => { queue.unpause() };
      async function fill() { ${each("await queue.add(() => io())")} }`,
    ),
    main(`const permits = new Permits(); await permits.take(); ${each("await permits.take()")} permits.give()`),
    main(each("await pool.query(name)") + "await pool.connect('local')"),
  ],
  polls: [
    main(each("while (!inbox.shift()) await sleep(1)") + "inbox.push('a')", `${SLEEP} const inbox: string[] = [];`),
    "class Sync { isDirty = false; mark() { this.isDirty = true } async run() { await io(); if (this.isDirty) this.run()! } }",
    main(`let isUp = false; ${each("while (!isUp) await sleep(1)")} isUp = true`, SLEEP),
    main(`let isUp = false; ${each("for (let n = 0; n < 9 && !isUp; n++) await sleep(1)")} isUp = true`, SLEEP),
    main(`const seen = new Set<string>(); ${each("for (;;) { if (seen.has(name)) break; await io() }")} seen.add('')`),
    main(
      "let isUp = false; until(() => isUp)!; isUp = true",
      `${SLEEP}
      async function until(test: () => boolean) { while (!test()) await sleep(1) }`,
    ),
    main(
      "up()!; isUp = true",
      `${SLEEP} let isUp = false;
      async function up(): Promise<void> { if (isUp) return; await sleep(1); return up() }`,
    ),
    main("let isUp = false; new Promise<void>((go) => { setInterval(() => { if (isUp) go() }) })!; isUp = true"),
    main(`let isUp = false; new Promise<void>((go) => { const look = () => (isUp ? go() : setTimeout(look)); look() })!;
      isUp = true`),
    main(each("while (!(await io()).done) await sleep(1)"), SLEEP),
    `class Worker { isOn = true; stop() { this.isOn = false } async run() { ${each("while (this.isOn) await io()")} } }`,
  ],
  endless: [
    "async function poll() { await io(); poll()! }",
    "async function poll() { await io(); again()! } const again = async () => { await poll() };",
    main("serve()!", "async function serve() { while (true) await io() }"),
  ],
};

describe("what awaited work waits for", () => {
  const rows = Object.entries(PROGRAMS).flatMap(([answer, all]) => all.map((text) => ({ answer, text })));
  let project, marked;
  beforeAll(async () => {
    ({ project, marked } = await analysed(
      rows.map(({ text }) => text),
      GLOBALS,
    ));
  });
  test.for(rows)("$answer: $text", (row) => {
    const work = marked[rows.indexOf(row)];
    const site = work.parent.arguments?.includes(work) ? work.parent : work;
    expect(hindranceTo(project, work, [site])?.kind ?? "ends", row.text).toBe(row.answer);
  });
});
