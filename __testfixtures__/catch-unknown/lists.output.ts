import { fieldAt, maybeTextOrList, textOrList } from "./type-support/errors";

// skips: needs-type
function post(): void {
  throw { response: { data: { message: ["email is taken", "too short"] } }, location: { replace: () => "moved" } };
}

try {
  post();
} catch (e: unknown) {
  console.log(textOrList(fieldAt(e, "response.data.message")).includes("email is taken"), Number(fieldAt(e, "response.data.message.length")) > 1);
  console.log(maybeTextOrList(fieldAt(e, "response?.data?.message"))?.includes("email"));
}

try {
  post();
} catch (e: any) {
  console.log(e.location.replace());
}
export {};
