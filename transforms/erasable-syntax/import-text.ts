import { specifierOf } from "../../src/analysis/load-order.js";
import type { ts } from "../../src/compilers/ts.js";
import type { Draft } from "../../src/editing/draft.js";
import { isMarkedExport } from "./sites.js";

export type Binding = "default" | "namespace";

export function writeImport(draft: Draft, site: ts.ImportEqualsDeclaration, binding: Binding, isErased: boolean): void {
  const { padding } = draft.style(site);
  const name = site.name.text;
  const asDefault = isMarkedExport(site) ? `{${padding}default as ${name}${padding}}` : name;
  const clause = `${isErased ? "type " : ""}${binding === "default" ? asDefault : `* as ${name}`}`;
  const statement = `${isMarkedExport(site) ? "export" : "import"} ${clause} from ${specifierOf(site)?.getText()}`;
  draft.splice(site, site.getStart(), site.moduleReference.end, statement);
}
