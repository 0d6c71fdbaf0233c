// skips: needs-satisfies
interface Route {
  path: string;
}
const home: Route = { path: "/" };
console.log(home, { path: "/a" } as Route);
export {};
