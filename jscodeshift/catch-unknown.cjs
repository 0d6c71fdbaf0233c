// For `jscodeshift -t`, which loads transforms with require().
module.exports = async (file, api, options) => {
  const { codemod } = await import("../dist/src/jscodeshift/codemod.js");
  return codemod("catch-unknown", file, api, options);
};
