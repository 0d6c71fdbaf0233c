// skips: needed, needed, needed, types-any
interface Animal {
  name: string;
}
interface Dog extends Animal {
  tricks: number;
}
function train(animal: Animal, id: number) {
  const dog = animal as any as Dog;
  const same = (animal as unknown) as Dog;
  const text = id as any as string;
  const parsed = JSON.parse("{}") as unknown as Dog;
  console.log(dog.tricks, same.tricks, text.length, parsed.tricks, id as any as number);
}
train({ name: "Rex" }, 1);
export {};
