const h = (tag: string, props: object | null, ...children: unknown[]) => ({ tag, props, children });
const users = new Map([[1, { name: "Ada" }]]);

console.log(<p title={users.get(1)!.name}>{users.get(1)!.name} is here</p>);
export {};
