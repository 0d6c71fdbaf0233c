// skips: used-early
const isReady = () => typeof Feature !== "undefined";
console.log(isReady());

enum Feature { Search = "search" }

console.log(isReady());
export {};
