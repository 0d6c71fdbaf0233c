// Where a build puts a package's declaration files.
import path from "node:path";
import { isInside, relativePath } from "../base/paths.js";

/** The declarations of the sources below `from` go below `to`. */
export type Build = readonly {
  readonly from: string;
  readonly to: string;
  /** Entry points that a bundler writes a second time, under the extension of another module format. */
  readonly twins: readonly string[];
}[];

export function outputsOf(build: Build, source: string): string[] {
  return build.flatMap(({ from, to, twins }) => {
    if (!isInside(from, source)) return [];
    const output = path.posix.join(to, relativePath(from, source)).replace(/\.([cm]?)[jt]sx?$|(?<=\.vue)$/, ".d.$1ts");
    return [output, ...twins.filter((twin) => twin.replace(/\.d\.[cm]ts$/, ".d.ts") === output)];
  });
}

/** The files that a build would write, from the declarations of each source. */
export function declarationFilesOf(build: Build, declarations: ReadonlyMap<string, string>): [string, string][] {
  return [...declarations].flatMap(([source, text]) =>
    outputsOf(build, source).map((output): [string, string] => [output, text]),
  );
}
