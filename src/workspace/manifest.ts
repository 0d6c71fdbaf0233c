import path from "node:path";
import { isRecord } from "../base/collections.js";
import { isFile, readText } from "../base/files.js";
import { parseJson } from "../base/json.js";
import { foldersUpFrom } from "../base/paths.js";

/** A package.json that has none of these says nothing to those who would import the package, apart from its `main`. */
export const SIGNS_OF_A_LIBRARY = ["types", "typings", "typesVersions", "exports", "files", "publishConfig"];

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
  if (manifest === undefined || manifest.fields["private"] === true || isApplication(manifest)) return false;
  return (
    "name" in manifest.fields && ["main", "module", "exports", "types", "typings"].some((f) => f in manifest.fields)
  );
}

/** An editor's extension, or a package whose `main` is still the one that `npm init` wrote, and leads nowhere. */
function isApplication({ folder, fields }: Manifest): boolean {
  if (["module", ...SIGNS_OF_A_LIBRARY].some((field) => field in fields)) return false;
  const { engines, scripts, main } = fields;
  if (isRecord(engines) && "vscode" in engines) return true;
  const isBuiltForUsers =
    isRecord(scripts) && ["prepack", "prepublish", "prepublishOnly"].some((one) => one in scripts);
  return (
    main === "index.js" && !isBuiltForUsers && !["js", "ts", "tsx"].some((end) => isFile(`${folder}/index.${end}`))
  );
}

/** `@scope/name/deep` gives `@scope/name`. */
export function packageNameOf(specifier: string): string {
  return specifier
    .split("/")
    .slice(0, specifier.startsWith("@") ? 2 : 1)
    .join("/");
}
