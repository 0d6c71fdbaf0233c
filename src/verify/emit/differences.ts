// Compares the JavaScript that two checks emitted. Whatever differs, and is not the plain result of an edit to code that
// runs, is a difference that nobody asked for.
import { identifiersIn } from "../../analysis/node-index.js";
import { uniqueBy } from "../../base/collections.js";
import type { Overlay } from "../../base/overlay.js";
import { isVue } from "../../base/paths.js";
import type { Check } from "../../checking/check.js";
import type { Emitted } from "../../checking/protocol.js";
import { parseAlone } from "../../compilers/parse.js";
import { shapeOf } from "../../compilers/shape.js";
import { ts } from "../../compilers/ts.js";
import type { Place } from "../../editing/change.js";
import { isMetadataUnread } from "../../frameworks/metadata-readers.js";
import type { Session } from "../../session/session.js";
import { factsOf, isBuiltIn, withoutFacts, type Facts } from "./facts.js";
import { memberNamed, runsAlike } from "./source.js";

export interface Difference extends Place {
  readonly kind: "path" | "loads" | "strict-mode" | "metadata" | "code";
  readonly tsconfig: string;
  readonly message: string;
  /** For the metadata of a member: its key, such as `design:type`. */
  readonly key?: string;
}

type Found = Omit<Difference, "file" | "tsconfig">;

/** Places are those in `after`. `rewritten` are files whose code is meant to differ though their source may not. */
export function emitDifferences(before: Check, after: Check, rewritten: ReadonlySet<string> = new Set()): Difference[] {
  const differences = after.projects.flatMap(({ tsconfig, emitted }, index) => {
    const pairs = [...emitted].flatMap(([file, now]) => {
      const old = before.projects[index]?.emitted.get(file);
      return old ? [{ file, old, now }] : [];
    });
    const moved = pairs.find(({ old, now }) => old.path !== now.path);
    const inCode = pairs
      .filter(({ old, now }) => old.text !== now.text)
      .flatMap(({ file, old, now }) =>
        inFile(file, [before.overlay, after.overlay], [old, now], rewritten.has(file)).map((one) => ({ ...one, file })),
      );
    return [...(moved ? [relocation(moved.file, moved.old, moved.now)] : []), ...inCode].map((one) => ({
      ...one,
      tsconfig: tsconfig.file,
    }));
  });
  return uniqueBy(differences, ({ file, position, message }) => `${file} ${position} ${message}`);
}

function relocation(file: string, old: Emitted, now: Emitted): Found & { file: string } {
  const tail = ({ path }: Emitted): string => path.split("/").slice(-3).join("/");
  return { file, position: 0, kind: "path", message: `The build moves from ${tail(old)} to ${tail(now)}.` };
}

function inFile(
  file: string,
  states: readonly [Overlay, Overlay],
  outputs: readonly [Emitted, Emitted],
  isRewritten: boolean,
): Found[] {
  const oldText = states[0].read(file) ?? "";
  const newText = states[1].read(file) ?? "";
  const alike = isRewritten || isVue(file) ? "differs" : runsAlike(file, oldText, newText);
  // Most edited files have nothing that the compiler writes from types, and need not be parsed again.
  const isStrict = ({ text }: Emitted): boolean => /^(#!.*\s*)?["']use strict/.test(text);
  const hasFacts = isVue(file) || outputs.some(({ text }) => /__metadata|ɵɵ|\\u0275/.test(text));
  if (alike === "differs" && !hasFacts && isStrict(outputs[0]) === isStrict(outputs[1])) return [];

  const name = isVue(file) ? "output.tsx" : "output.jsx";
  const old = parseAlone(name, outputs[0].text);
  const now = parseAlone(name, outputs[1].text);
  const source = parseAlone(file, newText);
  const facts = [factsOf(old), factsOf(now)] as const;
  // A file with no code gains at most "use strict" and the mark of a module, and still does nothing.
  if (alike !== "differs" && old.statements.length === 0) return [];
  const found = [
    ...(isStrict(outputs[0]) === isStrict(outputs[1]) ? [] : [strictMode(isStrict(outputs[1]))]),
    ...(alike === "differs" ? [] : loadDifferences(source, ...facts)),
    ...metadataDifferences(source, ...facts, alike === "differs"),
    ...lostBindings(source, ...facts),
  ];
  const isBroken = isVue(file) && outputs[1].text === "";
  const differs = (): boolean => alike === "same" && shapeOf(old, withoutFacts) !== shapeOf(now, withoutFacts);
  if (isBroken) return [{ kind: "code", position: 0, message: "Vue can no longer compile the component." }];
  return found.length > 0 || !differs() ? found : [codeDifference(outputs)];
}

function strictMode(isOn: boolean): Found {
  const message = isOn
    ? 'It now runs under "use strict". Check that it does not rely on sloppy mode.'
    : 'It no longer runs under "use strict".';
  return { kind: "strict-mode", position: 0, message };
}

function loadDifferences(source: ts.SourceFile, old: Facts, now: Facts): Found[] {
  if (String(old.loads) === String(now.loads)) return [];
  const at = (specifier: string, message: string): Found => {
    const statement = source.statements.find((one) => {
      const { moduleSpecifier: name } = one as { moduleSpecifier?: ts.Node };
      return name && ts.isStringLiteral(name) && name.text === specifier;
    });
    return { kind: "loads", position: statement?.getStart() ?? 0, message };
  };
  const added = now.loads.filter((one) => !old.loads.includes(one));
  const dropped = old.loads.filter((one) => !now.loads.includes(one));
  const found = [
    ...added.map((one) => at(one, `The import of "${one}" was erased, and would now load that module.`)),
    ...dropped.map((one) => at(one, `The module "${one}" would no longer be loaded.`)),
  ];
  return found.length > 0 ? found : [at("", "Its modules would load in another order.")];
}

/** Where code was edited, one class in place of another may well be the edit's purpose. */
function metadataDifferences(source: ts.SourceFile, old: Facts, now: Facts, isEdited: boolean): Found[] {
  return [...now.metadata].flatMap(([id, { owner, member, key, values }]): Found[] => {
    const was = old.metadata.get(id)?.values ?? values;
    const changed = values.findIndex(
      (value, index) => value !== was[index] && (!isEdited || isBuiltIn(value) || isBuiltIn(was[index] ?? "")),
    );
    if (changed < 0) return [];
    const node = memberNamed(source, owner, member);
    const name = [owner, member].filter(Boolean).join(".");
    const message = `The ${key} of \`${name}\` changes from ${was[changed]} to ${values[changed]}.`;
    return [{ kind: "metadata", position: node?.getStart() ?? 0, message, ...(node && { key }) }];
  });
}

/** Vue takes a tag whose import is gone for a global component, and vue-tsc does not object. */
function lostBindings(source: ts.SourceFile, old: Facts, now: Facts): Found[] {
  return old.bindings
    .filter((name) => !now.bindings.includes(name))
    .flatMap((name) => identifiersIn(source, name).filter((use) => ts.findAncestor(use, ts.isImportDeclaration)))
    .map((name) => ({
      kind: "code",
      position: name.getStart(),
      message: `The template can no longer see \`${name.text}\`.`,
    }));
}

function codeDifference(outputs: readonly [Emitted, Emitted]): Found {
  const [olds = [], news = []] = outputs.map(({ text }) => text.split(/\r?\n/).map((line) => line.trim()));
  const index = news.findIndex((line, at) => line !== olds[at]);
  const quote = (line = ""): string => `\`${line.slice(0, 70)}\``;
  return {
    kind: "code",
    position: 0,
    message: `The compiler writes ${quote(news.at(index))} where it wrote ${quote(olds.at(index))}.`,
  };
}

/** Leaves out metadata that nothing reads. */
export function differencesThatMatter(
  session: Pick<Session, "project">,
  differences: readonly Difference[],
  { overlay }: Check,
): Difference[] {
  return differences.filter(
    ({ file, position, key }) => !(key && isMetadataUnread(session.project(overlay), file, position, key)),
  );
}
