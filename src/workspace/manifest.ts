import path from "node:path";
import { isRecord } from "../base/collections.js";
import { isFile, readText } from "../base/files.js";
import { parseJson } from "../base/json.js";
import { foldersUpFrom } from "../base/paths.js";

/** A package.json. */
export interface Manifest {
  readonly folder: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

/** Undefined if there is no such file. */
export function jsonIn(file: string): Manifest["fields"] | undefined {
  const text = readText(file);
  if (text === undefined) return undefined;
  const fields = parseJson(text, file, `Correct the ${path.basename(file)}.`);
  return isRecord(fields) ? fields : {};
}

export function manifestIn(folder: string): Manifest | undefined {
  const fields = jsonIn(path.posix.join(folder, "package.json"));
  return fields && { folder, fields };
}

/** The folder of the package or the Nx project that `folder` is in. */
export function homeOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((above) => isFile(`${above}/package.json`) || isFile(`${above}/project.json`));
}

export function nearestManifest(folder: string): Manifest | undefined {
  const home = foldersUpFrom(folder).find((above) => isFile(`${above}/package.json`));
  return home === undefined ? undefined : manifestIn(home);
}

/** What must be installed for the package to be worked on. */
export function dependenciesOf(manifest: Manifest | undefined): string[] {
  return namesUnder(manifest, ["dependencies", "devDependencies"]);
}

/** What the package may import. */
export function importablesOf(manifest: Manifest | undefined): string[] {
  return [...dependenciesOf(manifest), ...namesUnder(manifest, ["peerDependencies", "optionalDependencies"])];
}

function namesUnder(manifest: Manifest | undefined, fields: readonly string[]): string[] {
  return fields.flatMap((field) => {
    const listed = manifest?.fields[field];
    return isRecord(listed) ? Object.keys(listed) : [];
  });
}

/** Whether code that we cannot see may import the package. */
export function isPublished(manifest: Manifest | undefined): boolean {
  if (manifest === undefined || manifest.fields["private"] === true) return false;
  return (
    "name" in manifest.fields && ["main", "module", "exports", "types", "typings"].some((f) => f in manifest.fields)
  );
}

/** `@scope/name/deep` gives `@scope/name`. */
export function packageNameOf(specifier: string): string {
  return specifier
    .split("/")
    .slice(0, specifier.startsWith("@") ? 2 : 1)
    .join("/");
}
