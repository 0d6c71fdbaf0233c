// skips: shapes-type, shapes-type, shapes-type, shapes-type
interface Login {
  email: string;
}
interface Theme {
  dark?: boolean;
  size: number;
}

export const initial = null as Login | null;
export type State = typeof initial;

const guest = { email: "" } as Login | string;
export type Visitor = typeof guest;

function load() {
  return { login: undefined as Login | undefined };
}
export type Loaded = ReturnType<typeof load>;

const last = null as Login | null;
export default { last };

// An annotation keeps this one as wide.
const theme: Theme = { size: 1 };
export type Look = typeof theme;
console.log(initial, guest, load(), theme);
