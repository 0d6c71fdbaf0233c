// The commands and their options. Each loads its code only when it runs, so that `--help` is quick.
import { createRequire } from "node:module";
import { Command, InvalidArgumentError, Option } from "commander";

const EXAMPLES = `
Examples:
  ts-tighten plan                             what each phase would do, and the errors it brings
  ts-tighten run --dry-run                    the whole migration as one patch
  ts-tighten run --next --suppress --commit   the next phase, as a commit that compiles
  ts-tighten run --suppress --branch          one stacked branch for each phase
  ts-tighten budget check                     in CI: fail if suppressions have grown`;

const RUN_EXAMPLES = `
Phases, in order:
  enum-to-const, catch-unknown, non-null-guard, brand-ids, async-foreach
With --all, also:
  add-override, exhaustive-switch, type-imports, index-brackets, index-guard, exact-optional,
  explicit-any, needless-casts, erasable-syntax

Examples:
  ts-tighten run --only enum-to-const --dry-run
  ts-tighten run --to non-null-guard --fix --suppress --commit
  ts-tighten run --next --verify "npm test"
  ts-tighten run --no-flags --include "src/billing/**"`;

const collect = (value: string, previous: string[] = []): string[] => [...previous, value];
const collectList = (value: string, previous: string[] = []): string[] => [
  ...previous,
  ...value.split(",").map((name) => name.trim()),
];

export function buildProgram(): Command {
  const { version, description } = createRequire(import.meta.url)("#package") as {
    version: string;
    description: string;
  };
  const program = new Command("ts-tighten")
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError("Add --help to see the options.")
    .addHelpText("after", EXAMPLES);

  phaseOptions(checkingOptions(projectCommand(program, "plan", "show what each phase would do, and write nothing")))
    .addOption(formatOption("text", "markdown"))
    .action(async (path: string | undefined, flags) =>
      (await import("./migration-commands.js")).planCommand({ ...flags, path }),
    );

  projectCommand(program, "status", "show the flags, sites and suppressions at a glance").action(
    async (path: string | undefined, flags) => (await import("./status-command.js")).statusCommand({ ...flags, path }),
  );

  writingOptions(
    phaseOptions(
      checkingOptions(projectCommand(program, "run", "transform, verify, turn the flag on and count, phase by phase")),
    ),
  )
    .option("--next", "run only the first phase that still has work")
    .option("--no-flags", "leave the tsconfig alone")
    .option("--force-flags", "turn each flag on even where it would be held back")
    .option("--fix", "repair the errors that each flag brings")
    .option("--suppress", "add a @ts-expect-error for each error that is left")
    .option("--commit", "make one commit for each phase")
    .option("--branch", "commit each phase on its own branch, stacked on the last")
    .option("--verify <command>", "run this after each phase, and drop the changes that make it fail")
    .option("--verify-timeout <seconds>", "end a run of that command after this long, and take it as failed", seconds)
    .option("--fixer <command>", 'run this on each phase\'s files, such as "eslint --fix"')
    .option("--subject <template>", "the subject of each commit, with {title} and {phase} filled in")
    .addHelpText("after", RUN_EXAMPLES)
    .action(async (path: string | undefined, flags) =>
      (await import("./migration-commands.js")).runCommand({ ...flags, path }),
    );

  writingOptions(
    checkingOptions(
      projectCommand(program, "suppress", "add a @ts-expect-error for each error, and remove unused ones"),
    ),
  )
    .option("--prune", "only remove unused directives")
    .action(async (path: string | undefined, flags) =>
      (await import("./migration-commands.js")).suppressCommand({ ...flags, path }),
    );

  const budget = program.command("budget").description("keep the number of suppressions from rising");
  pathCommand(budget, "update", "create the budget file, or lower it")
    .option("--allow-increase", "also raise allowances")
    .option("--compact", "drop the entries of files that have no debt left")
    .action(async (path: string | undefined, flags) =>
      (await import("./budget-commands.js")).updateCommand({ ...flags, path }),
    );
  pathCommand(budget, "check", "exit 1 if a file is over its allowance")
    .option("--max <n>", "also fail if there are more than n directives in all", wholeNumber)
    .action(async (path: string | undefined, flags) =>
      (await import("./budget-commands.js")).checkCommand({ ...flags, path }),
    );
  pathCommand(budget, "report", "show the debt by error code, folder and file, and its trend")
    .addOption(formatOption("text", "markdown", "html"))
    .action(async (path: string | undefined, flags) =>
      (await import("./budget-commands.js")).reportCommand({ ...flags, path }),
    );
  return program;
}

function pathCommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .argument("[path]", "the project's folder or tsconfig file (default: the current folder)")
    .option("--json", "print the result as JSON");
}

function projectCommand(parent: Command, name: string, description: string): Command {
  return pathCommand(parent, name, description)
    .option("--project <name>", "work on this package only, by name or folder (repeatable)", collectList)
    .option("--exclude <glob>", "never edit files that match (repeatable)", collect);
}

function checkingOptions(command: Command): Command {
  const checker = new Option(
    "--checker <which>",
    "whose counts a preview prints: the project's TypeScript, or the faster native one",
  );
  return command
    .addOption(checker.choices(["project", "native"]).default("project"))
    .option("--verbose", "list every site");
}

function phaseOptions(command: Command): Command {
  return command
    .option("--include <glob>", "convert only sites in files that match (repeatable)", collect)
    .option("--only <phases>", "these phases only, separated by commas", collectList)
    .option(
      "--split <files|owners>",
      "cut each phase into parts of at most that many files, or one for each owner",
      split,
    )
    .option("--to <phase>", "stop after this phase")
    .option("--all", "go on past strict")
    .option("--safe-only", "leave alone every site where behaviour would change")
    .option("--guard-all", "also guard optional values that are not shown to be needed");
}

function writingOptions(command: Command): Command {
  return command
    .option("--dry-run", "write nothing, and print a patch")
    .option("--edit-generated", "put @ts-expect-error comments in generated files too")
    .option("--allow-dirty", "write even over uncommitted changes");
}

function formatOption(...formats: string[]): Option {
  return new Option("--format <format>", "how to print it").choices([...formats, "json"]).default("text");
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

/** The longest that a timer can wait is about 24 days. */
function seconds(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value <= 2_000_000)) throw new InvalidArgumentError("Give a number of seconds above 0.");
  return value;
}

function split(text: string): number | "owners" {
  if (text !== "owners" && !/^[1-9]\d*$/.test(text))
    throw new InvalidArgumentError("Give a number of files, or owners.");
  return text === "owners" ? text : Number(text);
}
