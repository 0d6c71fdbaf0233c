namespace ScriptTools {
  const hidden = 2;
  export const shown = hidden + 1;
}
console.log(ScriptTools);
