import { Clock, type Settings } from "./services";

const injectable: ClassDecorator = () => {};

@injectable
export class Scheduler {
  constructor(readonly clock: Clock, readonly settings: Settings) {}
}
