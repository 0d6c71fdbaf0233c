// What a row of the table of frameworks can say.
import type { View } from "../analysis/type-parts.js";

/** A plugin's option that lists the endings of file names, and its default. */
export interface Suffixes {
  readonly option: string;
  readonly suffixes: readonly string[];
}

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
  /** These run until other code stops their object, if they give nothing back. */
  readonly runsOn?: readonly string[];
  /** These end the use of an object, and no work waits for them. */
  readonly closes?: readonly string[];
  /** After one of these, a timer fires only when the test moves the clock on. */
  readonly stopsClock?: readonly string[];
  /** A test runner's object, and the version since which it has `mocked`. */
  readonly mocked?: { readonly object: string; readonly since: string };
  /**
   * It makes validation or a schema from the types that it is called with or decorates. `by` names the exports that do,
   * if not all, and `with` a package that must be a dependency too.
   */
  readonly readsTypes?: { readonly depth: View["depth"]; readonly by?: readonly string[]; readonly with?: string };
  /** It is a generator, which a script, a config file or a call points at files and types. */
  readonly generates?: true;
  /** It reads the declarations whose doc comments have one of these words. */
  readonly marks?: readonly string[];
  /** Its plugin for Nest's compiler reads the files with these endings. */
  readonly plugin?: { readonly models: Suffixes; readonly controllers?: Suffixes };
  /** It reads `design:type` only for its own decorators, unless the option `allWith` is set. */
  readonly ownMetadata?: { readonly allWith?: string };
  /** These decorators take `type` among their options, and then no longer go by `design:type`. */
  readonly takesType?: readonly string[];
  /** These decorators never go by `design:type`. */
  readonly ignoresType?: readonly string[];
  /** These decorators look only for a Promise in `design:type`. */
  readonly relations?: readonly string[];
  /** These decorators watch a field or describe it for output, and never give it a value. `*` stands for all. */
  readonly neverFills?: readonly string[];
  /** These decorators say that a field may be missing, or null. */
  readonly optional?: readonly string[];
  readonly nullable?: readonly string[];
  /** These decorators make a field optional in the schema, whatever its type says. */
  readonly documentsOptional?: readonly string[];
  /** These decorators make a schema of a class, in which a question mark counts. */
  readonly schemaClasses?: readonly string[];
  /** These decorators have a class's constructor called with what it asks for. */
  readonly injects?: readonly string[];
  /** A template sets the fields with these decorators. */
  readonly inputs?: readonly string[];
  /** It may replace a constant such as `process.env.NODE_ENV` by its text. A script names it by one of these words. */
  readonly bundles?: readonly string[];
  /** It puts the environment's variables with these prefixes into the browser's code. */
  readonly publicPrefixes?: readonly string[];
  /** It loads every module below these folders. `/` is the package's root. A row without packages holds for all. */
  readonly loadsFolders?: readonly string[];
  /** It allows only certain exports in files of these names. */
  readonly routeFiles?: readonly string[];
  /** These commands build every file of a folder, whether or not anything imports it. */
  readonly compilesFolders?: readonly string[];
  /** These test the type of what they are given. */
  readonly assertsType?: readonly string[];
  /** It parses TypeScript, and reads `satisfies` from this version on. */
  readonly satisfiesSince?: string;
  /** It reads the project's tsconfig, but compiles to CommonJS. It loads `configs` so even among ES modules. */
  readonly commonJs?: { readonly configs: readonly string[] };
}
