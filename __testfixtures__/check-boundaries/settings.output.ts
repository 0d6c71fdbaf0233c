import { arrayOf, checked, isSettings } from "./type-support/boundaries";

// changes: 2
// prints: {"later":true,"name":"a","mode":"fast","hosts":[{"url":"u","weight":null,"extra":1}]}
// prints: data.hosts[0].url is not of its declared type
// prints: data.mode is not of its declared type
// prints: data[0] is not of its declared type
export interface Settings {
  name: string;
  retries?: number;
  mode: "fast" | "safe";
  hosts: { url: string; weight: number | null }[];
}

export function readSettings(text: string): Settings {
  return checked(JSON.parse(text), isSettings);
}

function readAll(text: string): number {
  const all: Settings[] = checked(JSON.parse(text), arrayOf(isSettings));
  return all.length;
}

function show(read: (text: string) => unknown, data: unknown): void {
  try {
    console.log(JSON.stringify(read(JSON.stringify(data))));
  } catch (error) {
    console.log(error instanceof Error && error.message);
  }
}

const good = { later: true, name: "a", mode: "fast", hosts: [{ url: "u", weight: null, extra: 1 }] };
show(readSettings, good);
show(readSettings, { ...good, hosts: [{ url: 7, weight: 1 }] });
show(readSettings, { ...good, mode: "secret" });
show(readAll, [null]);
