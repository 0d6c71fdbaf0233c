// skips: needed, needed, shapes-type
type Result = { ok: true; value: number } | { ok: false; error: string };
const shout = (text: string) => text.toUpperCase();

function neededUnderStrict(name?: string) {
  return shout(name as string);
}

function neededToday(result: Result) {
  if (!result.ok) console.log((result as { ok: false; error: string }).error);
}

function anyToday() {
  let size;
  size = 1;
  const copy = size as number;
  console.log(copy, shout("a"));
}

neededToday({ ok: false, error: neededUnderStrict("no") });
anyToday();
export {};
