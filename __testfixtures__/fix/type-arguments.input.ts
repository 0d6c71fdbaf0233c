const useState = <T>(initial: T | (() => T)) => [initial];

function request<T>(callback: (result: T) => void, result: T): T {
  if (callback) callback(result);
  return result;
}

console.log(useState<string>(null), request<number>(undefined, 1));
export {};
