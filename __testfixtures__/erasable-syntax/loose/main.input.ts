// skips: field-type
class Reply {
  // What strict would find here moves with the value.
  private label: string = null;

  constructor(
    public status,
    public body = null,
    public detail?: any,
  ) {}
}

class Table {
  constructor(public rows: Record<string, any>) {}
}

const reply = new Reply(200);
reply.body = "text";
console.log(reply, new Table({}));
export {};
