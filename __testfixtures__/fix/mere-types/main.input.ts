import { awards } from "./barrel";
import * as listed from "./listed";
import { Hero, Square, Team } from "./models";

const hero: Hero = { key: "h1", name: "Ada" };
console.log(hero.name.length, new Team().motto, new Square().corners, Object.keys(listed));
console.log(Object.keys(awards));
void import("./loaded-late").then((all) => console.log(Object.keys(all)));
