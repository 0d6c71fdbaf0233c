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
  console.log(title as string, (dog as any).tricks);
  console.log(describe(dog as unknown as Animal), describe(<Animal>dog));
  const tricks = (dog as any).tricks;
  return tricks > 1;
}

const home = { path: "/", open: true } as Route;
const routes = [{ path: "/a", open: false } as Route];
function fallback() {
  return { path: "*", open: true } as Route;
}
console.log(JSON.stringify({ path: "/b", open: true } as Route));

console.log(report({ name: "Rex", tricks: 2 }, "dog"), home, routes, fallback());
export {};
