export const EventKind = {
  Click: "click",
  Key: "key",
} as const;
export type EventKind = (typeof EventKind)[keyof typeof EventKind];
