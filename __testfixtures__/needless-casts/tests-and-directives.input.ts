// skips: under-directive, type-test, type-test, type-test, type-test, ignored, commented
interface Animal {
  name: string;
}
interface Dog extends Animal {
  tricks?: number;
}
function expectType<T>(_value: T): void {}
const dog: Dog = { name: "Rex" };

// @ts-expect-error A dog is no number.
const count: number = dog as Animal;
expectType<Animal>(dog as Dog);
const _check: Animal = dog as Dog;
dog as Animal;
console.log((dog as Dog) satisfies Animal);
// ts-tighten-ignore
console.log(dog as Dog);
console.log(count, dog as { /* what the log shows */ name: string });
export {};
