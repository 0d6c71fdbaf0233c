/** Bad usage or a project that cannot be worked on. The command line prints both parts and exits 2. */
export class Refusal extends Error {
  readonly problem: string;
  readonly remedy: string;
  override readonly name = "Refusal";

  constructor(problem: string, remedy: string) {
    super(`${problem}\n${remedy}`);
    this.problem = problem;
    this.remedy = remedy;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a Node.js system error, such as `ENOENT`. */
export function codeOf(error: unknown): unknown {
  return typeof error === "object" && error !== null && "code" in error ? error.code : undefined;
}
