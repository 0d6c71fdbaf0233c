export function productUrl(slug) {
  return "/products/" + encodeURIComponent(slug);
}
export function pageTitle(value) {
  return value + " | Shop";
}
export function replyLater(text): Promise<string> {
  return new Promise((resolve) => resolve(text));
}
export function nextTick<T>(value): Promise<T> {
  return new Promise<T>((resolve) => resolve(value));
}
function isText(input): input is string {
  return typeof input === "string";
}
const sorted = [{ name: "a" }].reduce((all, { name }) => (all.names.push(name), all), { names: [] });
console.log(pageTitle("Home"), isText("a"), sorted);
