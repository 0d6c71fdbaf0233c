type Maybe = string | undefined;

class Failure {
  constructor(
    readonly status?: number,
    readonly body?: unknown,
    readonly hint?: Maybe,
  ) {}
}
console.log(new Failure(404));
export {};
