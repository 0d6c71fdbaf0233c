/** `TS2345`, or `NG8002` for one of Angular's, which are negative. */
export function codeName({ code }: { readonly code: number }): string {
  return code < 0 ? `NG${-code}` : `TS${code}`;
}

export function headline(error: { readonly code: number; readonly message: string }): string {
  return `${codeName(error)}: ${error.message.split("\n")[0]}`;
}
