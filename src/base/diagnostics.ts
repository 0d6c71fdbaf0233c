/** `TS2345`, or `NG8002` for one of Angular's, which are negative. */
export function codeName({ code }: { readonly code: number }): string {
  return code < 0 ? `NG${-code}` : `TS${code}`;
}

export function headline(error: { readonly code: number; readonly message: string }): string {
  return `${codeName(error)}: ${error.message.split("\n")[0]}`;
}

/** The codes of the errors that say that a declaration has no type. */
export const IMPLICIT_ANY: ReadonlySet<number> = new Set([7005, 7006, 7008, 7019, 7031, 7034]);

export const UNTYPED_MODULE = 7016;
export const NO_SUCH_PROPERTY = 2339;
