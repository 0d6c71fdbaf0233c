// changes: 1
// skips: may-hang
export async function relay(urls: string[], reader: ReadableStreamDefaultReader<string>) {
  urls.forEach(async (url) => (await fetch(url)).body?.getReader().read());
  urls.forEach(async () => reader.read());
}
