// skips: needed, needed, needed, types-any
interface Animal {
  name: string;
}
interface Dog extends Animal {
  tricks: number;
}
function train(animal: Animal, id: number) {
  const dog = animal as Dog;
  const same = animal as Dog;
  const text = id as unknown as string;
  const parsed = JSON.parse("{}") as Dog;
  console.log(dog.tricks, same.tricks, text.length, parsed.tricks, id);
}
train({ name: "Rex" }, 1);
export {};
