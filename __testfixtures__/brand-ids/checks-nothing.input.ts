// skips: checks-nothing, checks-nothing
interface Options { tracerId?: string }

const headers = new Map([["x-request", "s1"]]);
const trace = (requestId: string, options: Options) => console.log(requestId, options);
trace(headers.get("x-request") ?? "none", {});
trace("boot", {});
export {};
