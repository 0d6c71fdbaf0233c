export const initial = Light.Red;

const enum Light { Red = "red", Green = "green" }

console.log(initial, Light.Green);
