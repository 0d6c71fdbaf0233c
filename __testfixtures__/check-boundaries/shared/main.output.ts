// changes: 3
import { checked, isFailure, isPartialUser, isUser, recordOf } from "../type-support/boundaries";
import { load } from "./store";
import type { Api, User } from "./types";

const text = '{"name":"a","address":{"city":"b"}}';
const users: Record<string, User> = checked(JSON.parse(`{"a":${text}}`), recordOf(isUser));
const failure: Api.Failure = checked(JSON.parse('{"code":404}'), isFailure);
const patch: Partial<User> = checked(JSON.parse("{}"), isPartialUser);
console.log(load(text), users, failure, patch);
