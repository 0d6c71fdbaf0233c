interface Reply {
  error: string | null;
  lines: string[];
}

export function reply(line: string): Reply {
  const result: Reply = { error: null, lines: [] };
  if (line === "") result.error = "empty";
  else result.lines.push(line);
  return result;
}

export function tally(words: string[]) {
  const seen: { longest: string | null; sizes: Record<string, number> } = { longest: null, sizes: {} };
  for (const word of words) {
    seen.longest = word;
    seen.sizes[word] = word.length;
  }
  console.log(seen);
}

export function address(devices: string[]) {
  const message = { action: "cancel", reason: "timeout" };
  const byDevice: Record<string, typeof message> = {};
  for (const device of devices) byDevice[device] = message;
  console.log(byDevice);
}

export function levelOf(stored: string, action: string) {
  let levels: Record<string, number> = {};
  if (stored) levels = JSON.parse(stored);
  let level = 50;
  if (levels[action]) level = levels[action];
  return level;
}

const english = { a: "a", b: "b", c: "c", d: "d", e: "e", f: "f", g: "g" };
const french = { a: "à", b: "b", c: "ç", d: "d", e: "é", f: "f", g: "g", h: "h" };

function wordsIn(language: string, words: Record<string, Record<string, string>> | null = null) {
  return (words || {})[language];
}

let style: {
  color: string;
  width: number;
  height: number;
  top: number;
  left: number;
  isHidden: boolean;
  label: string;
};
export function reset() {
  style = { color: "red", width: 1, height: 2, top: 0, left: 0, isHidden: false, label: "none" };
}
export const describe = () => JSON.stringify(style);

export function recorder() {
  let heard: string[];
  let since: Date | undefined;
  const start = () => {
    heard = [];
    since = new Date(0);
  };
  const hear = (word: string) => heard.push(word);
  return { start, hear, said: () => heard.join(), year: () => (since ? since.getFullYear() : 0) };
}

const PLUGINS: never[] = [];
export const installed = (): string[] => ["core", ...PLUGINS];

export const latest = (times: Date[]) => times.reduce<Date | null>((last, time) => (last && last > time ? last : time), null);

console.log(reply(""), wordsIn("en", { en: english }), wordsIn("fr", { en: english, fr: french }));

const loading: Record<string, Promise<void> | undefined> = {};
export async function settled(key: string) {
  if (loading[key]) console.log("waiting");
  await loading[key];
}

export function rulesFor(stored: string) {
  const rules: {
    name: string;
    conditions: { key: string; value?: unknown }[];
  } = { name: "mail", conditions: [] };
  rules.conditions.push({ key: "to", value: JSON.parse(stored) });
  rules.conditions.push({ key: "seen" });
  console.log(rules);
}
