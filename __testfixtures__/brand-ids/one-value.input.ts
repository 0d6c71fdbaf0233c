// The `id` of a line is that of its station, and so no kind of its own.
class Line {
  private id: string = "";

  open(id: string): string {
    this.id = id;
    return `line to ${this.id}`;
  }
}

class Station {
  id: string = "";
  line = new Line();

  start(id: string): string {
    this.id = id;
    return this.line.open(id);
  }
}

function call(stationId: string): string {
  return `calling ${stationId}`;
}

const station = new Station();
console.log(station.start("north"), call(station.id));
export {};
