export const Port = { Http: 80, Https: 443 } as const;
export type Port = (typeof Port)[keyof typeof Port];
