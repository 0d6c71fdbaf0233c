// skips: needs-type
function post(): void {
  throw { response: { data: { message: ["email is taken", "too short"] } }, location: { replace: () => "moved" } };
}

try {
  post();
} catch (e: any) {
  console.log(e.response.data.message.includes("email is taken"), e.response.data.message.length > 1);
  console.log(e.response?.data?.message?.includes("email"));
}

try {
  post();
} catch (e: any) {
  console.log(e.location.replace());
}
export {};
