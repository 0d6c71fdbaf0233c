// skips: plain-source, api-schema
const Get = (): MethodDecorator => () => {};
const track = (parcelId: string) => console.log(parcelId);
const couriers = new Set<string>();
const assign = (courierId: string) => couriers.add(courierId);
const getCourierId = (): string => "c1";

export class ParcelController {
  @Get() courier() {
    assign(getCourierId());
    track("p1");
    return getCourierId();
  }
}
