export default class Script {
  text = "print";
}
export const made = new Script();
