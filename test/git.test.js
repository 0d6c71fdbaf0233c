// Git as people have it: each state gives the right result, or a refusal that names it.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BIN, Scratch, tsconfig } from "./support/scratch.js";

const ENUM = 'export enum Mode { On = "on" }\n';
const COMMIT = ["run", "--only", "enum-to-const", "--commit"];
const DEBT = '// @ts-expect-error TS2322: later\nexport const size: number = "";\n';

test.each(["merge", "rebase", "cherry-pick", "revert"])("an unfinished %s is never concluded", async (operation) => {
  const project = Scratch.legacy({ "src/a.ts": ENUM, VERSION: "1\n" });
  project.git("checkout", "-qb", "release");
  project.commit({ VERSION: "2\n" });
  project.git("checkout", "-q", "main");
  project.commit({ VERSION: "3\n" });
  expect(() => project.git(operation, "release")).toThrow();
  project.git("add", "VERSION");
  expect(await project.refusal(...COMMIT)).toContain(`git ${operation} --continue`);
  project.git(operation, "--abort");
  expect(project.read("src/a.ts")).toBe(ENUM);
});

describe.each(["--assume-unchanged", "--skip-worktree"])("a file that is marked %s", (mark) => {
  test("has uncommitted work that is neither lost nor committed", async () => {
    const project = Scratch.legacy({ "src/a.ts": ENUM });
    project.git("update-index", mark, "src/a.ts");
    project.write({ "src/a.ts": `${ENUM}// local\n` });
    expect(await project.refusal(...COMMIT)).toContain(`src/a.ts, which is marked ${mark}`);
    expect(await project.refusal(...COMMIT, "--allow-dirty")).toContain("would take your uncommitted changes");
    expect(project.read("src/a.ts")).toBe(`${ENUM}// local\n`);
  });

  test("is committed like any other if it has none, and stays marked", async () => {
    const project = Scratch.legacy({ "src/a.ts": ENUM });
    project.git("update-index", mark, "src/a.ts");
    const marked = project.git("ls-files", "-v", "src");
    await project.json(...COMMIT);
    expect(project.git("show", "HEAD:src/a.ts")).toContain("as const");
    expect(project.git("ls-files", "-v", "src")).toBe(marked);
  });
});

describe("a sparse checkout", () => {
  test("is refused where it hides files of the project, whose budget it keeps", async () => {
    const project = Scratch.legacy({ "src/cart/a.ts": ENUM, "src/invoice/b.ts": DEBT });
    await project.json("budget", "update");
    project.commit();
    project.git("sparse-checkout", "set", "src/cart");
    expect(await project.refusal(...COMMIT)).toMatch(/sparse checkout[^]*src\/invoice\/b\.ts/);
    expect((await project.json("plan", "--only", "enum-to-const")).notes.join()).toContain("sparse checkout");
    await project.json("budget", "update");
    expect(project.changes()).toBe("");
  });

  test("gets a note where it hides others, and a helper module outside it is committed", async () => {
    const guarded = 'export const size = (sizes: Map<string, string>) => sizes.get("")!.length;\n';
    const project = new Scratch({
      "tsconfig.json": tsconfig(),
      "ts-tighten.config.json": { helpers: "src/support" },
      "src/cart/a.ts": guarded,
      "tools/b.ts": ENUM,
    });
    project.git("sparse-checkout", "set", "src/cart");
    const { notes, phases } = await project.json("run", "--only", "non-null-guard", "--commit");
    expect(notes.join()).toMatch(/sparse checkout.*tools\/b\.ts/);
    expect(project.git("show", "--name-only", "--format=").split("\n")).toEqual(phases[0].files);
    expect(phases[0].files.join()).toContain("src/support/");
  });
});

test("the variables that git gives a hook do not hide what it ignores in a subfolder", async () => {
  const project = new Scratch({ "web/tsconfig.json": tsconfig(), "web/src/a.ts": ENUM });
  await project.json("budget", "update", "web");
  project.write({ "web/dist/a.js": DEBT });
  const env = { GIT_DIR: project.path(".git"), GIT_INDEX_FILE: ".git/index" };
  expect(await project.node([BIN, "budget", "check", "web"], { env })).toMatchObject({ status: 0 });
});

test("settings that change what git prints change no result", async () => {
  const project = Scratch.legacy({ "src/a.ts": ENUM, "src/b.ts": DEBT });
  await project.json("budget", "update");
  project.write({ ".git/gpg": "#!/bin/sh\necho gpg: Good signature >&2\n" });
  fs.chmodSync(project.path(".git/gpg"), 0o755);
  project.git("add", "-A");
  project.git("commit", "-q", "--amend", "-m", "chore: größe");
  const signed = project
    .git("cat-file", "commit", "HEAD")
    .replace("\n\n", "\ngpgsig -----BEGIN PGP SIGNATURE-----\n x\n\n");
  project.write({ ".git/signed": `${signed}\n` });
  project.git("reset", "-q", project.git("hash-object", "-w", "-t", "commit", ".git/signed"));
  const settings = { "log.showSignature": "true", "gpg.program": project.path(".git/gpg"), "color.ui": "always" };
  for (const setting of Object.entries({ ...settings, "i18n.logOutputEncoding": "latin1" }))
    project.git("config", ...setting);
  expect((await project.json("budget", "report")).trend).toMatchObject([{ subject: "chore: größe", total: 1 }]);
  await project.json(...COMMIT);
  expect(project.git("cat-file", "commit", "HEAD")).toContain("\nrefactor: replace enums");
});

test("a lock that nobody has touched is no second run, whichever process it names", async () => {
  const project = Scratch.legacy({ "src/a.ts": ENUM });
  project.write({ ".git/ts-tighten/lock": String(process.pid) });
  fs.mkdirSync(project.path(".git/ts-tighten/run.lock"));
  fs.utimesSync(project.path(".git/ts-tighten/run.lock"), 0, 0);
  await project.json(...COMMIT);
  expect(project.has(".git/ts-tighten")).toBe(false);
});

test("git's own lock is named before any work is done", async () => {
  const project = Scratch.legacy({ "src/a.ts": ENUM });
  project.write({ ".git/index.lock": "" });
  expect(await project.refusal(...COMMIT)).toContain("index.lock exists");
});
