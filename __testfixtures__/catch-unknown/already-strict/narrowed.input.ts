const show = (text: string) => console.log(text);

try {
  throw { message: "refused", response: { status: 403 } };
} catch (e) {
  if (typeof e === "object" && e !== null && "message" in e) {
    console.log(`${e.message}`, Object.keys(e), { ...e });
    if (typeof e.message === "string") show(e.message.trim());
    const { message } = e;
    console.log(message);
  }
  if (e && typeof e === "object" && "response" in e && typeof e.response === "object" && e.response !== null) {
    if ("status" in e.response) console.log(e.response.status);
  }
  if (e) show(e.toString());
}
export {};
