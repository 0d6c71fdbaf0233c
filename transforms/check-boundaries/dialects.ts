// The two ways to write a check: with the project's Zod, or with small generated guards.
import path from "node:path";
import type { Project } from "../../src/analysis/project.js";
import { isInTest } from "../../src/analysis/test-code.js";
import { isRecord } from "../../src/base/collections.js";
import { foldersUpFrom, isInside } from "../../src/base/paths.js";
import { isOn } from "../../src/compilers/flags.js";
import type { ts } from "../../src/compilers/ts.js";
import { helperHomeFor } from "../../src/editing/helper-homes.js";
import type { Helper } from "../../src/editing/helper-modules.js";
import { importsFrom } from "../../src/editing/imports.js";
import { manifestIn, nearestManifest } from "../../src/workspace/manifest.js";
import { GUARDS, SCHEMAS } from "./helpers.js";
import { guardText, schemaText, type Scope } from "./print.js";
import type { Shape } from "./shapes.js";

export interface Dialect {
  readonly isZod: boolean;
  /** Is given the data and a check, and gives the data back. */
  readonly apply: Helper;
  /** Ties a check to its type. */
  readonly tie: Helper;
  readonly nameFor: (label: string) => string;
  readonly typeOfCheck: (scope: Scope) => string;
  readonly text: (scope: Scope, shape: Shape) => string;
}

const GUARD: Dialect = {
  isZod: false,
  apply: GUARDS.checked,
  tie: GUARDS.guardFor,
  nameFor: (label) => `is${label}`,
  typeOfCheck: (scope) => scope.helper(GUARDS.type),
  text: guardText,
};

const ZOD: Dialect = {
  isZod: true,
  apply: SCHEMAS.validated,
  tie: SCHEMAS.schemaFor,
  nameFor: (label) => `${label.replace(/^[A-Z]+?(?=[A-Z][a-z]|$)|^[A-Z]/, (first) => first.toLowerCase())}Schema`,
  typeOfCheck: (scope) => `${scope.zod()}.ZodType`,
  text: schemaText,
};

/** In the order in which to try them. Guards stand in for a schema that the installed Zod cannot type. */
export function dialectsFor(project: Project, file: ts.SourceFile): Dialect[] {
  const { module, otherwise } = helperHomeFor(project, file, "boundaries");
  // Without `strictNullChecks` Zod takes every member for optional.
  const isTyped = isOn(project.tsconfigOf(file.fileName).options, "strictNullChecks");
  return module !== undefined && otherwise === undefined && isTyped && hasZod(project, path.dirname(module))
    ? [ZOD, GUARD]
    : [GUARD];
}

/** A package that has Zod only to be worked on may not have it where it runs, unless its source imports it already. */
function hasZod(project: Project, folder: string): boolean {
  return project.memo.oncePer(hasZod, folder, () => {
    const manifest = nearestManifest(folder);
    const lists = (field: string): boolean => {
      const listed = manifest?.fields[field];
      return isRecord(listed) && "zod" in listed;
    };
    const isImported = (file: ts.SourceFile): boolean =>
      isInside(manifest?.folder ?? folder, file.fileName) &&
      !isInTest(project, file) &&
      importsFrom(project, file, { specifier: "zod" }).length > 0;
    const installed = foldersUpFrom(folder)
      .map((one) => manifestIn(`${one}/node_modules/zod`))
      .find(Boolean);
    const isKnown = /^[34]\./.test(String(installed?.fields["version"]));
    return isKnown && (lists("dependencies") || (lists("devDependencies") && project.files.some(isImported)));
  });
}
