// skips: api-schema, api-schema
export enum Size { Small = "small", Large = "large" }
export enum Speed { Slow = "slow", Fast = "fast" }
export const Depot = { North: "north", South: "south" } as const;
export type Depot = (typeof Depot)[keyof typeof Depot];
type Sizes = Size[];

export class ParcelView {
  sizes?: Sizes;
  speed = Speed.Slow;
  isAt(depot: Depot) { return depot === Depot.North; }
}
