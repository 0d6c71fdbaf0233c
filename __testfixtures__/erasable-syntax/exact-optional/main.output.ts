type Maybe = string | undefined;

class Failure {
  readonly status?: number | undefined;
  readonly body?: unknown;
  readonly hint?: Maybe;

  constructor(
    status?: number,
    body?: unknown,
    hint?: Maybe,
  ) {
    this.status = status;
    this.body = body;
    this.hint = hint;
  }
}
console.log(new Failure(404));
export {};
