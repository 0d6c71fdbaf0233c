interface Venue { id: string }

const query: Record<string, string | string[]> = { venue: "v1" };
const settings = new Map([["venue", "v2"]]);
const visited = new Set<string>();
const visit = (venueId: string, times = 1) => visited.add(venueId).size * times;
const visitAt = (venue: Venue) => visit(venue.id);

const venueId = settings.get("venue") ?? "home";
const home = { id: "v3" };
console.log(visit(query.venue as string), visit(venueId), visit.bind(null, venueId.trim())(), visitAt(home), visit(home.id));
export {};
