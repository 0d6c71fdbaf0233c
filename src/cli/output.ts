/** The options of every command that decide how its result is printed. */
export interface OutputFlags {
  readonly path?: string | undefined;
  readonly json?: boolean;
  readonly format?: string;
  readonly verbose?: boolean;
  /** Commander's name for the library's `projects`. */
  readonly project?: string[];
}

export const CHECK_FAILED = 1;

export function wantsJson({ json, format }: OutputFlags): boolean {
  return json === true || format === "json";
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}
