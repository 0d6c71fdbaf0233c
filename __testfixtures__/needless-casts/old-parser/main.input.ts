// skips: needs-satisfies
interface Route {
  path: string;
}
const home = { path: "/" } as Route;
console.log(home, { path: "/a" } as Route);
export {};
