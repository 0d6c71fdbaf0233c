/** How loud the log is. */
export enum Level {
  // The quietest.
  Off = -1,
  Warn,
  Info = 10,
  Debug, // after Info
}

enum Size {
  Small = 4,
  Large = Small * 2,
  Loud = Level.Info,
}

enum Header {
  "content-type" = "type",
  Accept = `accept`,
}

console.log(Level.Off, Level.Warn, Level.Debug, Size.Large, Size.Loud, Header["content-type"], Header.Accept);
