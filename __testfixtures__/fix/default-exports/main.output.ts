import { run } from "./runner";
import Script, { made } from "./script";

const show = (script: Script) => script.text.toUpperCase();
console.log(run(made), show(made));
