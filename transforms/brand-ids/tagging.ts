// Lets the compiler trace the slots. In a copy of the program, each `string` is replaced by a name of the same length
// for `string & { tag?: 0 }`. That changes no assignability, and inference carries the tag wherever the value goes.
import type { Project } from "../../src/analysis/project.js";
import { hasFlags } from "../../src/analysis/types.js";
import { cached, groupBy } from "../../src/base/collections.js";
import { ts } from "../../src/compilers/ts.js";
import { EditedText } from "../../src/editing/edits.js";
import type { Slot } from "./slots.js";

/** Where a string comes from: a slot, a brand that exists already, a raw string with the name of an ID, or none. */
export type Source = Slot | { readonly brand: string } | { readonly looksLike: string; readonly name: string } | "raw";

export interface Tagged {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The twins of the project's files that can be searched. */
  readonly files: readonly ts.SourceFile[];
  /** Undefined for a type that is not a string. */
  readonly sourceOf: (type: ts.Type) => Source | undefined;
  /** The brand that a function of this name is a constructor of. */
  readonly brandMadeBy: (name: string) => string | undefined;
}

export function isSlot(source: Source): source is Slot {
  return source !== "raw" && "keyword" in source;
}

export function tagSlots(project: Project, slots: readonly Slot[], brands: readonly ts.TypeAliasDeclaration[]): Tagged {
  const tagOf = (index: number): string => `\u01a7${index.toString(36).padStart(5, "0")}`;
  const edits = slots.map(({ keyword }, index) => ({
    file: keyword.getSourceFile().fileName,
    start: keyword.end - "string".length,
    end: keyword.end,
    text: tagOf(index),
  }));
  const texts = new Map(
    [...groupBy(edits, ({ file }) => file)].map(([file, own]) => [
      file,
      new EditedText(project.overlay.read(file) ?? "", own).text,
    ]),
  );
  const tagFile = `${project.root}/ts-tighten-tags.d.ts`;
  texts.set(tagFile, slots.map((_, index) => `type ${tagOf(index)} = string & { ${tagOf(index)}?: 0 };\n`).join(""));
  const program = project.whatIf(texts);
  const checker = program.getTypeChecker();

  const tagged = new Map<ts.Node | undefined, Slot | undefined>(
    program.getSourceFile(tagFile)?.statements.map((alias, index) => [alias, slots[index]]),
  );
  const branded = new Map<ts.Type, Source>();
  for (const { name } of brands) {
    const twin = program
      .getSourceFile(name.getSourceFile().fileName)
      ?.statements.filter(ts.isTypeAliasDeclaration)
      .find((one) => one.name.text === name.text);
    if (twin) branded.set(checker.getTypeAtLocation(twin.name), { brand: name.text });
  }
  const known = new Map<ts.Type, Source | undefined>();
  const sourceOf = (type: ts.Type): Source | undefined => cached(known, type, () => trace(type));
  const trace = (type: ts.Type): Source | undefined => {
    if (hasFlags(type, ts.TypeFlags.TypeParameter)) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type ? sourceOf(constraint) : undefined;
    }
    if (!type.isIntersection()) return hasFlags(type, ts.TypeFlags.StringLike) ? "raw" : undefined;
    if (!type.types.some((part) => hasFlags(part, ts.TypeFlags.StringLike))) return undefined;
    const slot = type.types.map((part) => tagged.get(part.getSymbol()?.declarations?.[0]?.parent.parent)).find(Boolean);
    return branded.get(type) ?? slot ?? "raw";
  };
  const files = project.files
    .filter(({ fileName }) => project.protectionOf(fileName) !== "file-too-deep")
    .flatMap(({ fileName }) => program.getSourceFile(fileName) ?? []);
  const constructors = new Map(
    brands.flatMap(({ name: { text } }) =>
      [text, `${text}s`, `to${text}`, `to${text}s`, `optional${text}`].map((name) => [name, text]),
    ),
  );
  return { program, checker, files, sourceOf, brandMadeBy: (name) => constructors.get(name) };
}
