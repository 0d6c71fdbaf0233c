import { StationId } from "./type-support/ids";

// The ID that the server gave last is a station's, and does not name the kind.
interface Server {
  host: string;
}

class Station {
  id: StationId | null = null;
  private lastServerId: StationId | null = null;

  start(id: StationId): void {
    this.id = id;
  }

  stop(): void {
    this.lastServerId = this.id;
  }

  resume(): void {
    this.start(this.lastServerId);
  }
}

const call = (stationId: StationId, server: Server): string => `${stationId} at ${server.host}`;
const drop = (stationId: StationId): string => `${stationId} is gone`;

const station = new Station();
station.start(StationId("north"));
station.stop();
station.resume();
console.log(call(station.id, { host: "hub" }), drop(station.id));
export {};
