// changes: 3
import { load } from "./store";
import type { Api, User } from "./types";

const text = '{"name":"a","address":{"city":"b"}}';
const users: Record<string, User> = JSON.parse(`{"a":${text}}`);
const failure: Api.Failure = JSON.parse('{"code":404}');
const patch: Partial<User> = JSON.parse("{}");
console.log(load(text), users, failure, patch);
