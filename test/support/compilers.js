import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Where a package of `test/compilers` is installed. */
export const installed = (name) => path.join(ROOT, "test/compilers/node_modules", name);

export const COMPILERS = {
  4.5: installed("typescript-4.5"),
  5.9: installed("typescript"),
  7: path.join(ROOT, "node_modules/typescript"),
};
