// leaves: TS2345
interface ServerError {
  message: string;
  data?: { code?: number };
}
function codeOf({ data: { code } = {} }: ServerError): number | undefined {
  return code;
}
function report(what: string, error: unknown): void {
  console.log(what, codeOf(error));
}
for (const what of ["load", "save"]) {
  try {
    JSON.parse(what);
  } catch (error) {
    report(what, error);
    report("again", error);
  }
}
export {};
