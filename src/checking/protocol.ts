// What the main thread and a checking worker say to each other.
import type { FlagValues } from "../compilers/flags.js";
import type { Compiler } from "../compilers/installed.js";
import type { Build } from "../workspace/build-outputs.js";
import type { ComponentChecker } from "../workspace/components.js";

export type Texts = ReadonlyMap<string, string>;

export interface RawDiagnostic {
  /** Empty for an error that belongs to no file. */
  readonly file: string;
  /** Zero-based, as is `column`. */
  readonly line: number;
  readonly column: number;
  /** Not reliable for a spawned compiler, which does not print it. */
  readonly length: number;
  /** Angular's own codes are negative. */
  readonly code: number;
  readonly message: string;
  /**
   * `syntax` and `setup` errors stop tsc before it checks types. Directives apply to `type` errors only, and so not to
   * those of Angular's compiler, which are nearly all in a `template`.
   */
  readonly kind: "syntax" | "setup" | "type" | "declaration" | "template";
}

/** `native` is our own TypeScript 7. The others are the project's own. */
export type BackendKind = "native" | "classic" | "spawned" | "angular";

export interface ProjectRequest {
  readonly file: string;
  readonly folder: string;
  /** The folder of the repository or, without one, of the workspace. */
  readonly top: string;
  readonly backend: BackendKind;
  readonly compiler: Compiler;
  readonly components: ComponentChecker | undefined;
  readonly rootFiles: readonly string[];
  readonly createdFiles: readonly string[];
  readonly references: readonly string[];
  readonly bases: readonly string[];
  /** Laid over the tsconfig. */
  readonly flags: FlagValues;
  /** The options, flags included, translated for the native compiler. */
  readonly nativeOptions: Readonly<Record<string, unknown>>;
  /** False if the compiler takes for `rootDir` whatever folder holds all the files. */
  readonly hasFixedRoot: boolean;
  readonly checksDeclarations: boolean;
  readonly emitsDeclarationsOnly: boolean;
  /** Set if later projects read this one's declaration files, as they would after a build. */
  readonly build: Build | undefined;
}

export interface Question {
  /** Check these files only. */
  readonly only: readonly string[] | undefined;
  /** Also find the errors that directives hide, where that takes a second check. */
  readonly hidden: boolean;
  /** Also give the JavaScript of the checked files. */
  readonly emit: boolean;
}

export interface CheckRequest extends Question {
  /** Count the identifiers of type `any`, and check nothing. Only the native compiler can. */
  readonly coverage?: boolean;
  /** Each after those that it depends on. */
  readonly projects: readonly ProjectRequest[];
  readonly texts: Texts;
}

export interface Errors {
  /** What the compiler prints. The native one leaves that to be worked out from `found`. */
  readonly printed: readonly RawDiagnostic[] | undefined;
  /** What it would print, were there no directives and did it never stop early. */
  readonly found: readonly RawDiagnostic[] | undefined;
}

export interface Emitted {
  readonly path: string;
  readonly text: string;
}

export interface FileCoverage {
  readonly file: string;
  readonly total: number;
  readonly any: number;
}

export interface ProjectResult extends Errors {
  readonly coverage?: readonly FileCoverage[] | undefined;
  /** The checked files that are not dependencies. */
  readonly files: readonly string[];
  /** By source file. */
  readonly emitted: ReadonlyMap<string, Emitted>;
}

export type CheckResponse = { readonly results: readonly ProjectResult[] } | { readonly failure: string };

/** After `forget`, which is answered in kind, a worker knows nothing of any project. */
export type Message = { readonly id: number; readonly request: CheckRequest } | "forget" | "close";

/** How many of a project's files have been checked. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

export interface Reply {
  readonly id: number;
  readonly response: CheckResponse;
}

/** A project's components, as TypeScript for the native compiler. */
export interface VirtualCode {
  /** What the compiler must see besides the files on disk. */
  readonly texts: Texts;
  /** The name under which the compiler knows a file, and the way back. */
  readonly nameOf: (file: string) => string;
  readonly originOf: (name: string) => string;
  /** Empty for an error in scaffolding, which their own checker does not print either. */
  readonly carryBack: (error: RawDiagnostic) => RawDiagnostic[];
}

/** One project in one state, as a compiler has loaded it. It is used until the next is loaded. */
export interface LoadedProgram {
  readonly files: readonly string[];
  errors(question: Question, advanced?: (progress: Progress) => void): Errors;
  /** The text of each source's declaration file. */
  declarations(files: readonly string[]): Map<string, string>;
  coverage?(files: readonly string[]): FileCoverage[];
  /** To be asked last. */
  javaScript(files: readonly string[]): Map<string, Emitted>;
}

export interface Backend {
  load(project: ProjectRequest, texts: Texts): LoadedProgram;
  close(): void;
}
