export const run = (script) => script.text.length;
