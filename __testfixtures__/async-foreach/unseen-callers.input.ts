// changes: 3
interface Sender {
  send(names: string[]): void;
}

class Mailer implements Sender {
  send(names: string[]): void {
    names.forEach(async (name) => console.log("sent", name));
  }
  print(names: string[]): void {
    names.forEach(async (name) => console.log("printed", name));
  }
}

function file(names: string[]): void {
  names.forEach(async (name) => console.log("filed", name));
}

async function main(mailer: Mailer, untyped: any) {
  mailer.send(["a"]);
  mailer.print(["b"]);
  untyped.print(["c"]);
  const alias = file;
  alias(["d"]);
}
void main(new Mailer(), new Mailer());
export {};
