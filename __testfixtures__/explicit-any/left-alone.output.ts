// skips: any-is-right, boundary, no-evidence, unchecked-source
export const once = <F extends (...args: any[]) => unknown>(action: F) => action;

const settings: any = JSON.parse('{ "port": 80 }');
const raw: unknown = JSON.parse("1");
console.log(settings.port + 1, raw);

export const unused = (client: any) => client.session.open().id;

const charge = (amount: any) => console.log(amount * 2);
for (const row of Function("return [{ amount: '1' }]")()) charge(row.amount);
charge(2);
