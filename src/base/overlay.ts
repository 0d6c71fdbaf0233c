import { cached } from "./collections.js";
import { decode, encode, type Decoded } from "./encoding.js";
import { readBytes } from "./files.js";
import { Lines } from "./lines.js";

interface Original extends Decoded {
  readonly bytes: Buffer;
}

interface SourceKey {
  readonly serial: number;
}

/** Tells where a position was before a text was edited, and where it is after. */
export interface PositionMap {
  toOriginal(position: number): number;
  toEdited(position: number): number;
}

/** The state that another was made from, and how the positions in each edited file moved. */
export interface Origin {
  readonly overlay: Overlay;
  readonly moves: ReadonlyMap<string, PositionMap>;
}

let serial = 0;
const newSourceKey = (): SourceKey => ({ serial: serial++ });

/** The files as first read from disk, with changed texts on top. Immutable: `with` gives a new overlay. */
export class Overlay {
  private readonly originals: Map<string, Original | undefined>;
  readonly changed: ReadonlyMap<string, string>;
  /** Shared by overlays that differ in JSON files only, so that work on their source can be reused. */
  readonly sourceKey: SourceKey;
  readonly origin: Origin | undefined;
  readonly #lines = new Map<string, Lines>();

  private constructor(
    originals: Map<string, Original | undefined>,
    changed: ReadonlyMap<string, string>,
    sourceKey: SourceKey,
    origin?: Origin,
  ) {
    this.originals = originals;
    this.changed = changed;
    this.sourceKey = sourceKey;
    this.origin = origin;
  }

  static ofDisk(): Overlay {
    return new Overlay(new Map(), new Map(), newSourceKey());
  }

  read(file: string): string | undefined {
    return this.changed.get(file) ?? this.#original(file)?.text;
  }

  /** What the file would hold on disk, in the encoding that it came in. */
  bytes(file: string): Buffer | undefined {
    const text = this.changed.get(file);
    const original = this.#original(file);
    return text === undefined ? original?.bytes : encode(text, original?.encoding ?? "utf8");
  }

  lines(file: string): Lines {
    return cached(this.#lines, file, () => new Lines(this.read(file) ?? ""));
  }

  with(texts: Iterable<readonly [string, string]>, moves?: Origin["moves"]): Overlay {
    const fresh = [...texts].filter(([file, text]) => this.read(file) !== text);
    if (fresh.length === 0) return this;
    const sourceKey = fresh.every(([file]) => file.endsWith(".json")) ? this.sourceKey : newSourceKey();
    return new Overlay(
      this.originals,
      new Map([...this.changed, ...fresh]),
      sourceKey,
      moves && { overlay: this, moves },
    );
  }

  /** The files whose text differs between the two overlays, sorted. */
  differences(other: Overlay): string[] {
    const files = new Set([...this.changed.keys(), ...other.changed.keys()]);
    return [...files].filter((file) => this.read(file) !== other.read(file)).sort();
  }

  /** Files that did not exist when the run began. */
  created(): string[] {
    return [...this.changed.keys()].filter((file) => this.#original(file) === undefined);
  }

  #original(file: string): Original | undefined {
    return cached(this.originals, file, () => {
      const bytes = readBytes(file);
      return bytes && { bytes, ...decode(bytes) };
    });
  }
}
