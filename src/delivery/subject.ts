// The form of a commit's subject.
import { entriesOf, readText } from "../base/files.js";
import { tryGit } from "../base/git.js";
import { manifestIn } from "../workspace/manifest.js";

const PLAIN = "{title} ({phase})";
const CONVENTIONAL = /^(feat|fix|chore|docs|refactor|test|build|ci|perf|style|revert)(\([^)]*\))?!?: /;
const COMMITS_READ = 40;

/** The user's own or, failing that, the repository's convention. */
export function subjectTemplate(repository: string, given: string | undefined): string {
  if (given !== undefined) return given;
  const file = entriesOf(repository).find(({ name }) => /^(\.commitlintrc|commitlint\.config)\b/.test(name));
  const stated = manifestIn(repository)?.fields["commitlint"];
  const rules = file ? (readText(`${repository}/${file.name}`) ?? "") : JSON.stringify(stated);
  const subjects = tryGit(repository, ["log", "--no-merges", `-${COMMITS_READ}`, "--format=%s"])
    .output.toString()
    .split("\n")
    .filter(Boolean);
  const isHabit = subjects.filter((subject) => CONVENTIONAL.test(subject)).length * 2 > subjects.length;
  if (file === undefined && stated === undefined && !isHabit) return PLAIN;
  const lacksRefactor = (file ?? stated) !== undefined && rules.includes("type-enum") && !rules.includes("refactor");
  return `${lacksRefactor ? "chore" : "refactor"}: ${PLAIN}`;
}
