// changes: 1
// skips: may-hang
export async function relay(urls: string[], reader: ReadableStreamDefaultReader<string>) {
  await Promise.all(urls.map(async (url) => (await fetch(url)).body?.getReader().read()));
  urls.forEach(async () => reader.read());
}
