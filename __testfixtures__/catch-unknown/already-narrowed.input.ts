try {
  throw new RangeError("too far");
} catch (e) {
  if (e instanceof RangeError) console.log(e.message);
  if (typeof e === "string") console.log(e.length);
  console.log(String(e));
}
export {};
