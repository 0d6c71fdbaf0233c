var ScriptTools = (() => {
  const hidden = 2;
  const shown = hidden + 1;
  return { shown } as const;
})();
console.log(ScriptTools);
