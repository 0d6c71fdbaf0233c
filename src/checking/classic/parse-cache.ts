import { isOfTheChecker } from "../../compilers/flags.js";
import type { ts as Api } from "../../compilers/ts.js";

/** Paths and outputs, in which the tsconfigs of one repository differ without a file being read differently. */
const OF_THE_PROJECT = /^(configFile.*|paths.*|baseUrl|.*Dir|types|typeRoots|tsBuildInfoFile|declaration.*|composite)$/;

interface Entry {
  readonly settings: string;
  readonly source: Api.SourceFile;
}

/** Keeps parsed files from one program to the next, as a language server does. */
export class ParseCache {
  private readonly ts: typeof Api;
  private readonly isKept: (source: Api.SourceFile) => boolean;
  readonly #entries = new Map<string, Entry[]>();
  readonly #settings = new WeakMap<Api.CompilerOptions, string>();

  constructor(ts: typeof Api, isKept: (source: Api.SourceFile) => boolean = () => true) {
    this.ts = ts;
    this.isKept = isKept;
  }

  get(
    file: string,
    text: string,
    language: Api.ScriptTarget | Api.CreateSourceFileOptions,
    options: Api.CompilerOptions,
  ): Api.SourceFile {
    const general = this.#settingsOf(options) + JSON.stringify(language);
    // Only a global script is bound differently under `alwaysStrict`.
    const settingsFor = (source: Api.SourceFile): string =>
      source.isDeclarationFile || this.ts.isExternalModule(source)
        ? general
        : `${general}${options.alwaysStrict ?? options.strict}`;
    const current = (this.#entries.get(file) ?? []).filter(({ source }) => source.text === text);
    const known = current.find(({ settings, source }) => settings === settingsFor(source));
    if (known) return known.source;
    const source = this.ts.createSourceFile(file, text, language);
    if (this.isKept(source))
      this.#entries.set(file, [{ settings: settingsFor(source), source }, ...current.slice(0, 1)]);
    return source;
  }

  /** A parsed file keeps what the binder and the loader found under these. */
  #settingsOf(options: Api.CompilerOptions): string {
    const settings =
      this.#settings.get(options) ??
      JSON.stringify(
        Object.entries(options)
          .filter(([name]) => !isOfTheChecker(name) && !OF_THE_PROJECT.test(name))
          .sort(([a], [b]) => (a < b ? -1 : 1)),
      );
    this.#settings.set(options, settings);
    return settings;
  }
}
