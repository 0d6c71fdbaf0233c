export const small = 1;
export type Size = number;
