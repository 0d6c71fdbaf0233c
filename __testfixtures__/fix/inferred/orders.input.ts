export interface Order { total: number }
export const load = (): Order[] => [{ total: 2 }];
