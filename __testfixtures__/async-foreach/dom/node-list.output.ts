import { mapEach } from "./type-support/collections";

// changes: 2
export async function load(page: Element, fetchFor: (node: Node) => Promise<void>) {
  await Promise.all(Array.from(page.querySelectorAll("img"), async (image) => fetchFor(image)));
  await Promise.all(mapEach(page.childNodes, async (child) => fetchFor(child)));
}
