// Where in a tsconfig, or in one that it extends, a setting stands.
import { findNodeAtLocation, parseTree, type JSONPath } from "jsonc-parser";
import { isPresent } from "../base/collections.js";
import { readText } from "../base/files.js";
import { Lines } from "../base/lines.js";

export interface ConfigLine {
  readonly file: string;
  /** Counts from 1. */
  readonly line: number;
}

interface Chain {
  readonly file: string;
  readonly bases: readonly string[];
}

export function lineOfSetting({ file, bases }: Chain, setting: JSONPath): ConfigLine | undefined {
  return [file, ...bases].map((one) => lineIn(one, setting)).find(isPresent);
}

export function lineOfOption(tsconfig: Chain, option: string): ConfigLine | undefined {
  return lineOfSetting(tsconfig, ["compilerOptions", option]);
}

/** The line that sets the option or, if none does, the place to add one. */
export function lineForOption(tsconfig: Chain, option: string): ConfigLine {
  return (
    lineOfOption(tsconfig, option) ?? lineIn(tsconfig.file, ["compilerOptions"]) ?? { file: tsconfig.file, line: 1 }
  );
}

function lineIn(file: string, setting: JSONPath): ConfigLine | undefined {
  const text = readText(file) ?? "";
  const root = parseTree(text, [], { allowTrailingComma: true });
  const node = root && findNodeAtLocation(root, setting);
  return node && { file, line: new Lines(text).lineAt(node.offset) + 1 };
}
