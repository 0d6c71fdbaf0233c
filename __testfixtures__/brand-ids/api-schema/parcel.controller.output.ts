import { CourierId } from "./type-support/ids";

// skips: plain-source, api-schema
const Get = (): MethodDecorator => () => {};
const track = (parcelId: string) => console.log(parcelId);
const couriers = new Set<CourierId>();
const assign = (courierId: CourierId) => couriers.add(courierId);
const getCourierId = (): string => "c1";

export class ParcelController {
  @Get() courier() {
    assign(CourierId(getCourierId()));
    track("p1");
    return getCourierId();
  }
}
