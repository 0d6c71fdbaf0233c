// What is known of frameworks and packages, as data. A row may widen what is converted: code that is in no row is
// unknown, and unknown is never safe.

/** Each list has the names of functions, or of methods. `jest.mock` stands for a method of that very object. */
export interface Framework {
  /** `@scope/*` stands for all of a scope. */
  readonly packages: readonly string[];
  /** True if it calls the functions that it is given where they were written, apart from those in `sends`. */
  readonly callsInPlace?: true;
  /** True if any function that it is given may be compiled for another thread. */
  readonly sendsAll?: true;
  /** These run a function where its file's imports are not: in a browser, or above the imports. */
  readonly sends?: readonly string[];
  /** A function that opens with one of these strings is compiled for another thread. */
  readonly prologues?: readonly string[];
  /** These give a function or a component that takes what the wrapped one does. */
  readonly wraps?: readonly string[];
  /** These give a value and its setter. */
  readonly states?: readonly string[];
  /** These put the members of their argument in `this.state`. */
  readonly setsState?: readonly string[];
  /** These give a box whose `current` an element is put in. */
  readonly refs?: readonly string[];
  /** Attributes that the framework takes for itself. */
  readonly attributes?: readonly string[];
  /** These take an event's name and a function for it. */
  readonly listens?: readonly string[];
  /** These hand their argument to whoever has subscribed. */
  readonly emits?: readonly string[];
  /** Classes of promises that have started by the time that they are handed out. */
  readonly promises?: readonly string[];
  /** These wait for something to happen, and do nothing to bring it about. So does a name with one as its first word. */
  readonly awaitsSignal?: readonly string[];
  /** Work that was asked for earlier is held until one of these is called. */
  readonly starts?: readonly string[];
  /** These end the use of an object, and no work waits for them. */
  readonly closes?: readonly string[];
  /** After one of these, a timer fires only when the test moves the clock on. */
  readonly stopsClock?: readonly string[];
  /** A test runner's object, and the version since which it has `mocked`. */
  readonly mocked?: { readonly object: string; readonly since: string };
}

export const FRAMEWORKS: readonly Framework[] = [
  {
    packages: ["react", "react-dom", "preact"],
    callsInPlace: true,
    wraps: ["memo", "forwardRef", "useCallback"],
    states: ["useState"],
    setsState: ["setState"],
    refs: ["useRef", "createRef"],
    attributes: ["key", "ref"],
  },
  { packages: ["mobx", "mobx-react", "mobx-react-lite"], callsInPlace: true, wraps: ["observer"] },
  {
    packages: ["node", "events", "eventemitter3", "typed-emitter"],
    callsInPlace: true,
    listens: ["on", "once", "off", "addListener", "prependListener", "removeListener", "addEventListener"],
    emits: ["emit"],
  },
  { packages: ["rxjs"], callsInPlace: true, listens: ["subscribe"], emits: ["next"] },
  { packages: ["jest"], callsInPlace: true, sends: ["jest.mock"], mocked: { object: "jest", since: "27.4" } },
  {
    packages: ["vitest"],
    callsInPlace: true,
    sends: ["vi.mock", "vi.hoisted"],
    mocked: { object: "vi", since: "1.0" },
  },
  {
    packages: ["playwright", "playwright-core", "puppeteer", "puppeteer-core"],
    sends: [
      "evaluate",
      "evaluateHandle",
      "evaluateAll",
      "evaluateOnNewDocument",
      "$eval",
      "$$eval",
      "waitForFunction",
      "addInitScript",
    ],
  },
  {
    packages: ["selenium-webdriver", "webdriverio", "chrome"],
    sends: ["executeScript", "executeAsyncScript", "browser.execute", "browser.executeAsync"],
  },
  { packages: ["cypress"], callsInPlace: true, sends: ["cy.origin"] },
  {
    packages: ["react-native-reanimated", "react-native-worklets", "react-native-gesture-handler"],
    sendsAll: true,
    prologues: ["worklet"],
  },
  { packages: ["sinon", "@sinonjs/*"], stopsClock: ["useFakeTimers", "fakeAsync"] },
  { packages: ["bluebird"], promises: ["Bluebird"] },
  {
    packages: ["p-queue", "p-wait-for", "async-mutex", "emittery", "@vueuse/*"],
    awaitsSignal: ["on", "once", "wait", "when", "until", "ready", "pWaitFor", "toPromise"],
    starts: ["start", "resume"],
  },
  {
    packages: ["pg", "mysql2", "mongodb", "mongoose", "redis", "ioredis", "knex", "typeorm", "@prisma/*", "amqplib"],
    starts: ["connect", "$connect", "open", "openUri", "initialize"],
    closes: ["close", "end", "destroy", "dispose", "disconnect", "$disconnect", "quit", "commit", "rollback"],
  },
  { packages: ["typegpu"], prologues: ["use gpu"] },
  {
    packages: [
      "@jest/*",
      "@vitest/*",
      "@testing-library/*",
      "mocha",
      "jasmine",
      "express",
      "express-serve-static-core",
      "koa",
      "fastify",
      "hono",
      "@nestjs/*",
      "commander",
      "yargs",
      "vue",
      "@vue/*",
      "pinia",
      "svelte",
      "@angular/*",
      "react-native",
      "react-router",
      "@tanstack/*",
      "redux",
      "react-redux",
      "@reduxjs/*",
      "zustand",
      "lodash",
      "lodash-es",
      "ramda",
      "zod",
    ],
    callsInPlace: true,
  },
];
