const useState = <T>(initial: T | (() => T)) => [initial];

function request<T>(callback: ((result: T) => void) | undefined, result: T): T {
  if (callback) callback(result);
  return result;
}

console.log(useState<string | null>(null), request<number>(undefined, 1));
export {};
