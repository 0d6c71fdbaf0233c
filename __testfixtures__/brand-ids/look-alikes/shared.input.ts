// skips: no-kind
interface Ticket { id: string }
interface Audit { targetId: string }

const seen: string[] = [];
function touch(id: string) { seen.push(id); }
const find = (tickets: Ticket[], ticketId: string) => tickets.find((ticket) => ticket.id === ticketId);

export function record(ticket: Ticket, audit: Audit) {
  touch(ticket.id);
  touch(audit.targetId);
  touch("start-up");
  return find([ticket], ticket.id);
}
