import { optionalRoomId, type RoomId, RoomIds } from "./type-support/ids";

const query = new Map([["room", "r1"]]);
const names = "r1,r2".split(",");

function join(roomIds: RoomId[], lastRoomId?: RoomId) {
  console.log(roomIds === names, lastRoomId && roomIds.includes(lastRoomId));
}
join(RoomIds(names), optionalRoomId(query.get("missing")));
export {};
