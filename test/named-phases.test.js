// The phases that run only when `--only` names them.
import { expect, test } from "vitest";
import { Scratch, tsconfig } from "./support/scratch.js";

const SOURCE = `const warm = async (): Promise<void> => {};
export async function open(): Promise<void> {
  warm();
}
export function close(): void {
  try {
    warm();
  } catch {}
}
`;
const project = () => new Scratch({ "tsconfig.json": tsconfig({ strict: true }), "src/a.ts": SOURCE });

test("no other command takes them up", async () => {
  const scratch = project();
  for (const command of [["run", "--all", "--dry-run"], ["status"]]) {
    expect((await scratch.json(...command)).phases.at(-1).name).toBe("erasable-syntax");
  }
  expect(await scratch.refusal("run", "--to", "floating-promises")).toContain("--only floating-promises");
});

test("--safe-only leaves their sites, and a skip says what a rejection would do", async () => {
  const report = await project().json("run", "--only", "floating-promises", "--safe-only", "--dry-run");
  expect(report.patch).toBe("");
  expect(report.phases[0].skipped).toMatchObject([
    { line: 3, reason: "behaviour-change" },
    { line: 7, reason: "not-async", message: expect.stringContaining("miss the `catch` around it") },
  ]);
});
