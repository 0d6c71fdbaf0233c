import { TicketId } from "./type-support/ids";

interface Tickets {
  close(ticketId: TicketId): void;
}

class Desk implements Tickets {
  close(id: TicketId): void {
    console.log("closed", id);
  }
  getTicketId(): TicketId {
    return TicketId("t1");
  }
}

function open(ticketId: TicketId): void;
function open(ticketId: TicketId, urgent: boolean): void;
function open(ticketId: TicketId, urgent = false) {
  console.log({ ticketId, urgent });
}

const desk = new Desk();
open(desk.getTicketId());
desk.close(desk.getTicketId());
export {};
