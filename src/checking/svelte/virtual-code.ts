// Lets the native compiler check Svelte components, as the modules that the analysis reads too.
import { isFile } from "../../base/files.js";
import { Lines } from "../../base/lines.js";
import { svelteModule } from "../../compilers/svelte/module.js";
import { svelteScripts } from "../../compilers/svelte/scripts.js";
import type { RawDiagnostic, Texts, VirtualCode } from "../protocol.js";
import { disarmedText } from "../texts.js";

export function svelteVirtualCode(components: readonly string[], texts: Texts): VirtualCode {
  const all = components.map((component) => {
    const source = disarmedText(component, texts) ?? "";
    // `Cart.svelte.ts` may be a module of the project's own.
    const stem = isFile(`${component}.ts`) || isFile(`${component}.js`) ? `${component}.component` : component;
    return { component, source, name: `${stem}.${svelteScripts(source).language}`, ...svelteModule(component, source) };
  });
  const byName = new Map(all.map((one) => [one.name, one]));
  const byComponent = new Map(all.map((one) => [one.component, one]));
  const carryBack = (error: RawDiagnostic): RawDiagnostic[] => {
    const module = byName.get(error.file);
    if (module === undefined) return [error];
    const position = new Lines(module.text).startOf(error.line) + error.column;
    if (position < module.source.length) return [{ ...error, file: module.component }];
    const start = error.kind === "type" ? module.inMarkup(position) : undefined;
    if (start === undefined) return [];
    const lines = new Lines(module.source);
    const line = lines.lineAt(start);
    return [{ ...error, file: module.component, line, column: start - lines.startOf(line), kind: "template" }];
  };
  return {
    texts: new Map(all.map(({ name, text }) => [name, text])),
    nameOf: (file) => byComponent.get(file)?.name ?? file,
    originOf: (name) => byName.get(name)?.component ?? name,
    carryBack,
  };
}
