// skips: any-is-right, boundary, no-evidence
export const once = <F extends (...args: any[]) => unknown>(action: F) => action;

const settings: any = JSON.parse('{ "port": 80 }');
const raw: any = JSON.parse("1");
console.log(settings.port + 1, raw);

export const unused = (client: any) => client.session.open().id;
