import { readText } from "../base/files.js";
import { parseJson } from "../base/json.js";
import { Refusal } from "../base/refusal.js";
import type { Config } from "./config-schema.js";

export const CONFIG_FILE = "ts-tighten.config.json";

const REMEDY = "Correct the file. docs/configuration.md lists every option.";

export async function readConfig(root: string): Promise<Config> {
  const text = readText(`${root}/${CONFIG_FILE}`);
  if (text === undefined) return {};
  const { configSchema } = await import("./config-schema.js");
  const result = configSchema.safeParse(parseJson(text, CONFIG_FILE, REMEDY));
  if (result.success) return result.data;
  const faults = result.error.issues.map((issue) => {
    const detail = issue.code === "invalid_key" ? issue.issues[0]?.message : undefined;
    return `  ${issue.path.join(".") || "top level"}: ${detail ?? issue.message}`;
  });
  throw new Refusal(`${CONFIG_FILE} is not valid:\n${faults.join("\n")}`, REMEDY);
}
