import { run } from "./runner";
import { made } from "./script";

const show = (script) => script.text.toUpperCase();
console.log(run(made), show(made));
