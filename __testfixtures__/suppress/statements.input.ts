/** Doubles a number. */
export function double(value) {
  // eslint-disable-next-line no-magic-numbers
  const two: string = 2;
  /* a comment that runs
     into the line */ const three: string = 3;
  return [value * 2, two, three];
}
console.log(double(2));
