// `defineProps` and its like turn types into run-time code. This is that code, by the project's own Vue compiler.
import { createRequire } from "node:module";
import { overlayHost } from "../../compilers/overlay-host.js";
import { vueCompilerFor } from "../../compilers/vue.js";
import type { Emitted, ProjectRequest, Texts } from "../protocol.js";
import { exactText } from "../texts.js";

const HAS_MACROS = /\bdefine(Props|Emits|Model|Options)\b/;

/** The compiler remembers the types of each file that it has read. */
const edited = new Set<string>();

/** Only components with such macros are compiled. The others emit what they say. */
export function compiledComponents(
  project: ProjectRequest,
  files: readonly string[],
  texts: Texts,
): [string, Emitted][] {
  const fs = overlayHost(texts.keys(), (file) => exactText(file, texts));
  for (const file of texts.keys()) edited.add(file);
  const components = files.filter((file) => HAS_MACROS.test(exactText(file, texts) ?? ""));
  for (const compiler of new Set(components.map(vueCompilerFor))) {
    compiler?.registerTS?.(() => createRequire(`${project.components?.home}/`)("typescript"));
    for (const file of edited) compiler?.invalidateTypeCache?.(file);
  }
  return components.flatMap((file): [string, Emitted][] => {
    const compiler = vueCompilerFor(file);
    if (compiler === undefined) return [];
    const { descriptor } = compiler.parse(exactText(file, texts) ?? "", { filename: file, sourceMap: false });
    try {
      const { content } = compiler.compileScript(descriptor, { id: "component", fs, sourceMap: false });
      return [[file, { path: file, text: content }]];
    } catch {
      // That it no longer compiles is a difference like any other.
      return [[file, { path: file, text: "" }]];
    }
  });
}
