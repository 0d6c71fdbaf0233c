class Track {
  static first = 1;
  kind: Track.Kind = Track.Kind.Audio;

  static Kind: typeof Kind;
  static silent: typeof silent;
  static isAudio: typeof isAudio;
}
const Kind = { Audio: "audio", Video: "video" } as const;
Track.Kind = Kind;

const silent = new Track(); // Reads Track.Kind.
Track.silent = silent;
function isAudio(kind: Track.Kind) {
  return kind === Kind.Audio;
}
Track.isAudio = isAudio;

namespace Track {
  export type Kind = (typeof Kind)[keyof typeof Kind];
}

function greet(name: string) {
  return `${greet.prefix} ${name}`;
}
const prefix = "Hello";
greet.prefix = prefix;

interface Point {
  x: number;
}
const origin: Point = { x: 0 };

const Point = { origin } as const;

console.log(Object.keys(Track), Track.isAudio(Track.silent.kind), greet("Ada"), Point);
export {};
