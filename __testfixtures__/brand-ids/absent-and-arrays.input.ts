const query = new Map([["room", "r1"]]);
const names = "r1,r2".split(",");

function join(roomIds: string[], lastRoomId?: string) {
  console.log(roomIds === names, lastRoomId && roomIds.includes(lastRoomId));
}
join(names, query.get("missing"));
export {};
