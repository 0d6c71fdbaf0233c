export interface Reader {
  id: string;
  name: string;
  email?: string;
}

const readers: Reader[] = [];

export function register(reader: Reader): Reader {
  readers.push(reader);
  return reader;
}

export function findReader(readerId: string): Reader {
  return readers.find((reader) => reader.id === readerId);
}
