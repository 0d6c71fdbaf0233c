// What the main thread and a checking worker say to each other.
import type { FlagValues } from "./flags.js";
import type { Compiler } from "./installed.js";

export type Texts = ReadonlyMap<string, string>;

export interface RawDiagnostic {
  /** Empty for an error that belongs to no file. */
  readonly file: string;
  /** Zero-based, as is `column`. */
  readonly line: number;
  readonly column: number;
  /** Not reliable for a spawned compiler, which does not print it. */
  readonly length: number;
  readonly code: number;
  readonly message: string;
  /** `syntax` and `setup` errors stop tsc before it checks types. Directives apply to `type` errors only. */
  readonly kind: "syntax" | "setup" | "type" | "declaration";
}

export interface ProjectRequest {
  readonly file: string;
  readonly folder: string;
  /** `native` is our own TypeScript 7. */
  readonly compiler: Compiler | "native";
  readonly rootFiles: readonly string[];
  readonly createdFiles: readonly string[];
  readonly references: readonly string[];
  /** Laid over the tsconfig. */
  readonly flags: FlagValues;
  /** The options, flags included, translated for the native compiler. */
  readonly nativeOptions: Readonly<Record<string, unknown>>;
  /** Equal for two requests exactly when their options are. */
  readonly optionsKey: string;
  /** The same, but for `useUnknownInCatchVariables`, which affects only files that catch. */
  readonly kinKey: string;
  readonly checksDeclarations: boolean;
  /** Later projects read this one's declaration files, as they would after a build. */
  readonly emitsDeclarations: boolean;
}

export interface CheckRequest {
  /** Each after those that it depends on. */
  readonly projects: readonly ProjectRequest[];
  readonly texts: Texts;
  /** Check these files only. */
  readonly only: readonly string[] | undefined;
}

export interface ProjectResult {
  /** The checked files that are not dependencies. */
  readonly files: readonly string[];
  /** Found with the directives in `files` disarmed. */
  readonly diagnostics: readonly RawDiagnostic[];
}

export type CheckResponse = { readonly results: readonly ProjectResult[] } | { readonly failure: string };

/** From `overruled` until `settled`, new checks go before all others. `rest` stops the compilers, `close` the worker too. */
export type Message =
  { readonly id: number; readonly request: CheckRequest } | "overruled" | "settled" | "rest" | "close";

export interface Reply {
  readonly id: number;
  readonly response: CheckResponse;
}

/** One project in one state, as a compiler has loaded it. */
export interface LoadedProgram {
  readonly files: readonly string[];
  /** Those and the source files of dependencies, which the compiler checks too. */
  readonly sources: readonly string[];
  /** Syntax and setup errors. */
  blockers(): RawDiagnostic[];
  /** The type errors of the given files, or of all. */
  errors(files?: readonly string[]): RawDiagnostic[];
  /** Does the work of `errors` in small steps, where the compiler allows that. */
  steps?(files?: readonly string[]): Iterable<unknown>;
  /** What other files can see of the file. Undefined if that cannot be told. */
  outline(file: string): string | undefined;
  /** True only if it makes no difference whether the file's catch variables are `any` or `unknown`. */
  ignoresCatchType?(file: string): boolean;
  /** The declaration files that a build would write for the given sources. */
  declarations(files: readonly string[]): Map<string, string>;
  close(): void;
}

export interface Backend {
  load(project: ProjectRequest, texts: Texts): LoadedProgram;
  close(): void;
}
