import { VenueId } from "./type-support/ids";

interface Venue { id: VenueId }

const query: Record<string, string | string[]> = { venue: "v1" };
const settings = new Map([["venue", "v2"]]);
const visited = new Set<VenueId>();
const visit = (venueId: VenueId, times = 1) => visited.add(venueId).size * times;
const visitAt = (venue: Venue) => visit(venue.id);

const venueId = VenueId(settings.get("venue") ?? "home");
const home = { id: VenueId("v3") };
console.log(visit(query.venue as VenueId), visit(venueId), visit.bind(null, VenueId(venueId.trim()))(), visitAt(home), visit(home.id));
export {};
