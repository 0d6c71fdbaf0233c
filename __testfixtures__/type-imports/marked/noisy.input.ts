export class Printer {}
console.log("noisy loads");
