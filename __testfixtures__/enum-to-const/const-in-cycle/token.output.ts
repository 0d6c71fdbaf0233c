export const Token = { Word: "word", Space: "space" } as const;
export type Token = (typeof Token)[keyof typeof Token];
