interface Tickets {
  close(ticketId: string): void;
}

class Desk implements Tickets {
  close(id: string): void {
    console.log("closed", id);
  }
  getTicketId(): string {
    return "t1";
  }
}

function open(ticketId: string): void;
function open(ticketId: string, urgent: boolean): void;
function open(ticketId: string, urgent = false) {
  console.log({ ticketId, urgent });
}

const desk = new Desk();
open(desk.getTicketId());
desk.close(desk.getTicketId());
export {};
