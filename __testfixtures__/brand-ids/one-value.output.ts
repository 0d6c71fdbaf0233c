import { StationId } from "./type-support/ids";

// The `id` of a line is that of its station, and so no kind of its own.
class Line {
  private id: StationId = StationId("");

  open(id: StationId): string {
    this.id = id;
    return `line to ${this.id}`;
  }
}

class Station {
  id: StationId = StationId("");
  line = new Line();

  start(id: StationId): string {
    this.id = id;
    return this.line.open(id);
  }
}

function call(stationId: StationId): string {
  return `calling ${stationId}`;
}

const station = new Station();
console.log(station.start(StationId("north")), call(station.id));
export {};
