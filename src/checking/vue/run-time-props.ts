// What the project's own Vue compiler makes of a script: props from types, and the names that the template is given.
import { createRequire } from "node:module";
import { overlayHost } from "../../compilers/overlay-host.js";
import { vueCompilerFor } from "../../compilers/vue.js";
import type { Emitted, ProjectRequest, Texts } from "../protocol.js";
import { exactText } from "../texts.js";

const IS_SETUP = /<script\b[^]*?\ssetup\b/;

/** The compiler remembers the types of each file that it has read. */
const edited = new Set<string>();

/** Only components with a `<script setup>` are compiled. The others emit what they say. */
export function compiledComponents(
  project: ProjectRequest,
  files: readonly string[],
  texts: Texts,
): [string, Emitted][] {
  const fs = overlayHost(texts.keys(), (file) => exactText(file, texts));
  for (const file of texts.keys()) edited.add(file);
  const components = files.filter((file) => IS_SETUP.test(exactText(file, texts) ?? ""));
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
