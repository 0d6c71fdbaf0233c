interface Route {
  path: string;
  open: boolean;
}
interface Animal {
  name: string;
}
interface Dog extends Animal {
  tricks: number;
}
function describe(animal: Animal): string {
  return animal.name;
}

function report(dog: Dog, title: string) {
  console.log(title, dog.tricks);
  console.log(describe(dog), describe(dog));
  const tricks = dog.tricks;
  return tricks > 1;
}

const home: Route = { path: "/", open: true };
const routes: Route[] = [{ path: "/a", open: false }];
function fallback(): Route {
  return { path: "*", open: true };
}
console.log(JSON.stringify({ path: "/b", open: true } satisfies Route));

console.log(report({ name: "Rex", tricks: 2 }, "dog"), home, routes, fallback());
export {};
