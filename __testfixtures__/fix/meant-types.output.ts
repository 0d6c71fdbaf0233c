export function productUrl(slug: string) {
  return "/products/" + encodeURIComponent(slug);
}
export function pageTitle(value: string) {
  return value + " | Shop";
}
export function replyLater(text: string): Promise<string> {
  return new Promise((resolve) => resolve(text));
}
export function nextTick<T>(value: T): Promise<T> {
  return new Promise<T>((resolve) => resolve(value));
}
function isText(input: unknown): input is string {
  return typeof input === "string";
}
const sorted = [{ name: "a" }].reduce<{ names: string[] }>((all, { name }) => (all.names.push(name), all), { names: [] });
console.log(pageTitle("Home"), isText("a"), sorted);
