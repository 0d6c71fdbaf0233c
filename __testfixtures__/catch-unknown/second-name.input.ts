// changes: 1
try {
  JSON.parse("{");
} catch (error) {
  const err = error as Error;
  console.log(`cannot load: ${err.message}`.length > 0);
}
export {};
