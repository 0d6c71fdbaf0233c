// Paths are absolute and use `/` on every system, as the compiler's do.
import path from "node:path";

export function slashed(file: string): string {
  return path.sep === "/" ? file : file.replaceAll(path.sep, "/");
}

export function resolvePath(...parts: string[]): string {
  return slashed(path.resolve(...parts));
}

export function relativePath(from: string, to: string): string {
  return slashed(path.relative(from, to));
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** `folder` and each folder above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function commonFolder(files: readonly string[]): string | undefined {
  const [first] = files;
  if (first === undefined) return undefined;
  return foldersUpFrom(path.dirname(first)).find((folder) => files.every((file) => isInside(folder, file)));
}

export const isDependency = (file: string): boolean => file.includes("/node_modules/");
export const isTypeScript = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file);
export const isVue = (file: string): boolean => file.endsWith(".vue");
export const isSvelte = (file: string): boolean => file.endsWith(".svelte");
export const isComponent = (file: string): boolean => isVue(file) || isSvelte(file);
/** Whether its kind is one that transforms edit. */
export const isEditableSource = (file: string): boolean => isTypeScript(file) || isComponent(file);
export const isDeclarationFile = (file: string): boolean => /\.d\.([cm]|.+\.)?ts$/.test(file);
export const isTestFile = (file: string): boolean =>
  /(^|\/)(tests?|specs?|e2e|cypress|__tests__|__mocks__|__fixtures__)\/|[.-](test|spec|stories|cy|mock)\.\w+$/.test(
    file,
  );
