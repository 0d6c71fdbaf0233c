// changes: 2
export async function load(page: Element, fetchFor: (node: Node) => Promise<void>) {
  page.querySelectorAll("img").forEach(async (image) => fetchFor(image));
  page.childNodes.forEach(async (child) => fetchFor(child));
}
