/** How loud the log is. */
export const Level = {
  // The quietest.
  Off: -1,
  Warn: 0,
  Info: 10,
  Debug: 11, // after Info
} as const;
export type Level = (typeof Level)[keyof typeof Level];

const Size = {
  Small: 4,
  Large: 8, // Small * 2
  Loud: Level.Info,
} as const;
type Size = (typeof Size)[keyof typeof Size];

const Header = {
  "content-type": "type",
  Accept: `accept`,
} as const;
type Header = (typeof Header)[keyof typeof Header];

console.log(Level.Off, Level.Warn, Level.Debug, Size.Large, Size.Loud, Header["content-type"], Header.Accept);
