/** What to do about an error that can get no directive, by the reason. */
const REMEDIES: Readonly<Record<string, string>> = {
  "in-template": "An Angular template cannot hold a directive, so test the value there or declare it otherwise.",
  "generated-file": "Have the generator write code that passes, or a `// @ts-nocheck` at its top.",
  dependency: "Upgrade that dependency, or import its built files and not its source.",
  "projects-disagree": "Only some of the tsconfigs that share the file have the error. Give them the same options.",
  "excluded-file": "Run without the exclusion, or correct the excluded file by hand.",
};

export function remedyFor(reason: string | undefined): string {
  return REMEDIES[reason ?? ""] ?? "Correct them by hand.";
}
