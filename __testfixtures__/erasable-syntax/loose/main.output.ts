// skips: field-type
class Reply {
  public status;
  public body;
  public detail?;

  // What strict would find here moves with the value.
  private label: string;

  constructor(
    status,
    body = null,
    detail?: any,
  ) {
    this.status = status;
    this.body = body;
    this.detail = detail;
    this.label = null;
  }
}

class Table {
  constructor(public rows: Record<string, any>) {}
}

const reply = new Reply(200);
reply.body = "text";
console.log(reply, new Table({}));
export {};
