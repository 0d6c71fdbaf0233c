import { Stored } from "./base";

export interface Hero extends Stored {
  /** As it is shown. */
  name: string;
  strength?: number;
}

// One that is made has instances without the field.
export class Team {
  motto?: string;
}

// Nor is this a mere type, as its subclass is made.
class Shape {
  corners?: number;
}
export class Square extends Shape {}
