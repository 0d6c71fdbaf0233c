class Track {
  static first = 1;
  kind: Track.Kind = Track.Kind.Audio;
}
namespace Track {
  export const Kind = { Audio: "audio", Video: "video" } as const;
  export type Kind = (typeof Kind)[keyof typeof Kind];

  export const silent = new Track(); // Reads Track.Kind.
  export function isAudio(kind: Kind) {
    return kind === Kind.Audio;
  }
}

function greet(name: string) {
  return `${greet.prefix} ${name}`;
}
namespace greet {
  export const prefix = "Hello";
}

interface Point {
  x: number;
}
namespace Point {
  export const origin: Point = { x: 0 };
}

console.log(Object.keys(Track), Track.isAudio(Track.silent.kind), greet("Ada"), Point);
export {};
