// The ID that the server gave last is a station's, and does not name the kind.
interface Server {
  host: string;
}

class Station {
  id: string | null = null;
  private lastServerId: string | null = null;

  start(id: string): void {
    this.id = id;
  }

  stop(): void {
    this.lastServerId = this.id;
  }

  resume(): void {
    this.start(this.lastServerId);
  }
}

const call = (stationId: string, server: Server): string => `${stationId} at ${server.host}`;
const drop = (stationId: string): string => `${stationId} is gone`;

const station = new Station();
station.start("north");
station.stop();
station.resume();
console.log(call(station.id, { host: "hub" }), drop(station.id));
export {};
