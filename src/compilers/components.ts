// The scripts of a Vue or a Svelte component, which are read and edited where they stand in the file.
import { isVue } from "../base/paths.js";
import { svelteScripts } from "./svelte/scripts.js";
import { readComponent } from "./vue.js";

export interface Scripts {
  /** In the order of the file. */
  readonly scripts: readonly { readonly start: number; readonly end: number }[];
  readonly language: string;
}

export function scriptsOf(file: string, text: string): Scripts {
  return isVue(file) ? readComponent(file, text) : svelteScripts(text);
}

export function isInScript(file: string, text: string, position: number): boolean {
  return scriptsOf(file, text).scripts.some(({ start, end }) => start <= position && position <= end);
}

/** The component with all but its scripts blanked out, so that every position and line is what it was. */
export function scriptsOnly(text: string, { scripts }: Scripts): string {
  const parts = scripts.map(
    ({ start, end }, index) => blanked(text.slice(scripts[index - 1]?.end ?? 0, start)) + text.slice(start, end),
  );
  return parts.join("") + blanked(text.slice(scripts.at(-1)?.end ?? 0));
}

export function blanked(text: string): string {
  return text.replace(/[^\r\n\u2028\u2029]/g, " ");
}
