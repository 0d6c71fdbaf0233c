// ts-tighten:guards. Yours to edit or move. Keep this line, and later runs will add to this file.

/** Compiles only where every case is handled. It does nothing at run time. */
export function checkExhaustive(_unhandled: never): void {}

/** As checkExhaustive, where the compiler must go on taking this path as impossible. It does not throw. */
export function assumeExhaustive(_unhandled: never): never;
export function assumeExhaustive(_unhandled: never): void {
  // The compiler has done the checking.
}
