import { isAtLeast, type Compiler } from "./installed.js";

/** The flags that `strict` stands for. */
export const STRICT_FAMILY = [
  "noImplicitAny",
  "noImplicitThis",
  "alwaysStrict",
  "strictBindCallApply",
  "strictFunctionTypes",
  "strictNullChecks",
  "strictPropertyInitialization",
  "useUnknownInCatchVariables",
  "strictBuiltinIteratorReturn",
] as const;

const FURTHER_FLAGS = [
  "noImplicitOverride",
  "noFallthroughCasesInSwitch",
  "isolatedModules",
  "verbatimModuleSyntax",
  "noPropertyAccessFromIndexSignature",
  "noUncheckedIndexedAccess",
  "exactOptionalPropertyTypes",
  "noImplicitReturns",
  "noUnusedLocals",
  "noUnusedParameters",
  "erasableSyntaxOnly",
] as const;

export const FLAGS = ["strict", ...STRICT_FAMILY, ...FURTHER_FLAGS] as const;

export type Flag = (typeof FLAGS)[number];
export type FlagValues = Readonly<Partial<Record<Flag, boolean>>>;

const INTRODUCED: Partial<Record<Flag, string>> = {
  verbatimModuleSyntax: "5.0",
  strictBuiltinIteratorReturn: "5.6",
  erasableSyntaxOnly: "5.8",
};

export function hasFlag(compiler: Compiler, flag: Flag): boolean {
  return isAtLeast(compiler, INTRODUCED[flag] ?? "4.5");
}

/** `strict` counts as on only if no member of its family is set to false. */
export function isOn(options: Readonly<Record<string, unknown>>, flag: Flag): boolean {
  if (flag === "strict") return options["strict"] === true && STRICT_FAMILY.every((one) => options[one] !== false);
  const inFamily = STRICT_FAMILY.some((one) => one === flag);
  return (options[flag] ?? (inFamily && options["strict"])) === true;
}

/** Whether an option matters to the type checker alone. `strict` also stands for `alwaysStrict`, which does not. */
export function isOfTheChecker(option: string): boolean {
  return /^(strict.*|noImplicit(Any|This|Override|Returns)|useUnknownInCatchVariables|noUncheckedIndexedAccess|exactOptionalPropertyTypes|noPropertyAccessFromIndexSignature|skipLibCheck)$/.test(
    option,
  );
}

/** Options that turn on `strict` whatever the tsconfig says. */
export const ALL_STRICT: FlagValues = Object.fromEntries(
  ["strict", ...STRICT_FAMILY.filter((flag) => flag !== "strictBuiltinIteratorReturn")].map((flag) => [flag, true]),
);
