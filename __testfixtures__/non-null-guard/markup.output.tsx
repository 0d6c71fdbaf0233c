import { defined } from "./type-support/guards";

const h = (tag: string, props: object | null, ...children: unknown[]) => ({ tag, props, children });
const users = new Map([[1, { name: "Ada" }]]);

console.log(<p title={defined(users.get(1)).name}>{defined(users.get(1)).name} is here</p>);
export {};
